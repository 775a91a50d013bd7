format: 1
id: 074-2/3a.8
title: The brake for a failed STM is released when that STM is isolated
source: SUBSET-074-2 v3.1.0, test case 3a.8
include: [_3.yaml]
requirements:
  onboard: [035/4.1.1.4, 035/10.3.2.2 H16, 035/10.3.2.4 H16, 035/10.3.2.6, 035/10.3.3.4, 035/10.3.3.6e,
    035/10.3.3.8, 035/10.14.1.1]
deviations:
  - >-
    The source has no acknowledgement of the level, which SUBSET-026 §5.10.4 requires. The driver gives it in step 1,
    so that step 3 meets the failure message.
  - No order can reach the STM, so no interface shows the end state FA. The failure message of step 2 stands for it.
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).
  - >-
    The emergency brake is forbidden between the order to DA and step 2, and has to stay on from step 3 to step 4. So
    each of these steps shows a response.
  - >-
    The STM may be shown as not available before the driver acknowledges the failure, since SUBSET-035 §10.3.3.8 does
    not wait for that.

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1}]
  start: {shows_no: {kind: stm_not_available, stm: $X}}
  steps:
    - {step: 1, title: The border comes unannounced, at: T0, send: border, expect: order_da_in_sn, within: 5s,
       mark: T1, clause: 035/10.3.2.4 A9}
    - {step: 1, title: The driver acknowledges the level, at: T1, driver: acknowledge}
    - {step: 1, title: There is no reason to brake yet, at: T1, hold: {state: {emergency_brake: false}}, within: 2.9s}
    - step: 2
      title: The STM disconnects finally
      at: T1+3s
      close: {connection: control, final: true}
      expect:
        - {state: {emergency_brake: true}, within: 5s, clause: 035/10.3.3.4}
        - {appears: {kind: stm_failed, stm: $X}, within: Ts23, clause: 035/10.14.1.1}
    - {step: 3, title: The driver acknowledges the failure, at: T1+10s, driver: acknowledge}
    - {step: 3, title: The STM is shown as not available, at: now, if: {shows_no: {kind: stm_not_available, stm: $X}},
       expect: {appears: {kind: stm_not_available, stm: $X}}, within: Ts22, clause: 035/10.3.3.8}
    - {step: 3, title: The brake stays on, at: now, hold: {state: {emergency_brake: true}}, until: T1+14.9s}
    - step: 4
      title: The STM is isolated
      at: T1+15s
      inputs: {isolated_stms: [$X]}
      expect:
        - {state: {emergency_brake: false}, within: Ts18, clause: 035/10.3.3.6e}
        - {disappears: {kind: stm_not_available, stm: $X}, within: 5s, clause: 035/10.3.3.8}

end: {control: closed, mode: SN, level: NTC, ntc: $X,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: true}
