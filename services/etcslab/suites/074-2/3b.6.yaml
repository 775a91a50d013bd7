format: 1
id: 074-2/3b.6
title: An STM that does not report DA at the border is failed, and the train braked
source: SUBSET-074-2 v3.1.0, test case 3b.6
include: [_3.yaml]
requirements:
  onboard: [035/10.3.2.2 D16, 035/10.3.2.4 D16, 035/10.3.2.6, 035/10.3.3.4, 035/10.3.3.8, 035/10.5.1.1a,
    035/10.12.1.1, 035/10.12.2.1, 035/10.12.2.2]
deviations:
  - >-
    The announced location is passed as the border group is read, so the on-board may act on either. Its outputs count
    from T0 + 16.5 s. That allows 15 m for its odometer (SUBSET-041 §5.3.1.1), and 20 m from its antenna to the front end
    (SUBSET-040 §4.1.2.2).
  - >-
    No interface shows the end of the supervision of 180 km/h (§10.12.2.2), since the train runs at 36 km/h and SN
    shows no speed.
  - >-
    The failure message hides every other text until it is acknowledged (ERA_ERTMS_015560 §8.2.3.4.8). So either message
    may come within Ts21. The driver then acknowledges, and the STM has to be shown as not available within Ts22, as in
    3a.6.
  - The brake and the message do not travel on the bus, so they may come up to 0.5 s before T1 + 5 s.
  - The order to FA may come 20 ms early, since the bus may delay the first order by as much (SUBSET-035 §6.1.1.3g).
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).
  - Only level 1 is run. The source names it, and remarks that levels 2 and 3 are equivalent.

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1, with: {fast_train: true}}]
  steps:
    - {step: 1, title: Level NTC X is announced, at: T0, send: announcement,
       expect: order_hs, within: 1.5s, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T0+5s, send: {STM-15: HS}, forbid: order_fa, within: 5s}
    - {step: 3, title: The driver acknowledges the level, at: T0+7s, driver: acknowledge, forbid: order_fa, within: 5s}
    - {step: 4, title: The STM sends a max speed, at: T0+10s, send: {STM-15: HS, STM-16: 180/5},
       expect: {state: {target_speed: 180}}, within: Ts4, clause: 035/10.12.1.1}
    - step: 5
      title: The train passes the border
      at: T0+20s
      send: border
      expect:
        - {message: order_da_in_sn, since: T0+16.5s, mark: T1, clause: 035/10.3.2.4 A9}
        - {state: {target_speed: none, permitted_speed: none}}
      within: 5s
    - step: 6
      title: No report comes for 5 s
      at: T1
      expect:
        - {message: order_fa, not_before: 5s-20ms, within: 5s+5s, clause: 035/10.3.2.4 D16}
        - {state: {emergency_brake: true}, not_before: 4.5s, within: 5s+5s, clause: 035/10.3.3.4}
        - {state: {shows: {kind: [stm_not_available, stm_failed], stm: $X}}, not_before: 4.5s, within: 5s+Ts21,
           clause: 035/10.3.3.8}
    - {step: 6, title: The driver acknowledges the failure, driver: acknowledge,
       expect: {appears: {kind: stm_not_available, stm: $X}}, since: T1, within: Ts22, clause: 035/10.3.3.8}

end: {stm: FA, mode: SN, level: NTC, ntc: $X, train: moving, shows: {kind: stm_not_available, stm: $X},
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
