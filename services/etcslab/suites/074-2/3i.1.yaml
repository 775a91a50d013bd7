format: 1
id: 074-2/3i.1
title: An STM that is still in CO at its border is ordered to FA, and the train braked
source: SUBSET-074-2 v3.1.0, test case 3i.1
include: [_3.yaml]
requirements:
  onboard: [035/10.3.2.2 I16, 035/10.3.2.4 I16, 035/10.3.2.6, 035/10.3.3.4, 035/10.3.3.8, 035/10.12.1.3,
    035/10.14.1.1]
  stm: [035/9.2.1.1 16, 035/9.2.1.2 16]
deviations:
  - >-
    The announcement is a starting condition with no telegram. It is given at T0, for NTC X alone, and has Ts3 for its
    display.
  - >-
    The source has no acknowledgement of the level, which SUBSET-026 §5.10.4 requires. The driver gives it at T0 + 7
    s, so that step 4 meets the failure message.
  - >-
    The announced location is passed as the border group is read, so the on-board may act on either. Its outputs count
    from T0 + 16.5 s. That allows 15 m for its odometer (SUBSET-041 §5.3.1.1), and 20 m from its antenna to the front end
    (SUBSET-040 §4.1.2.2).
  - Step 2 names H16 for the failure. The condition is I16, as in the header.
  - >-
    The max speed of 0 has already applied the brake at the border. To tell the safe action from it, the train stops
    after step 3. The brake must be on from 5 s after the order to FA until the train has stood for 5 s.
  - >-
    The STM need not report FA, so no interface may show that end state. Instead it is ordered to CS, and must report
    no state but FA. Before that it has the 10 s that an on-board allows for an order (SUBSET-035 §10.3.2.4, C16).
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).
  - Only level 1 is run. The source names it, and remarks that levels 2 and 3 are equivalent.
  - >-
    The train starts with an authority that ends at 200 km/h, so that the target speed of 0 can have no other cause. The
    case is inconclusive if the on-board shows one before the announcement.
  - The header speaks of an STM in PO, CO or DE. Only CO is run, as in the starting conditions.
  - >-
    The STM may be shown as not available before the driver acknowledges the failure, since SUBSET-035 §10.3.3.8 does
    not wait for that.
  - The header does not list SUBSET-035 §10.12.1.3, which step 1 tests. It is added.

start: {stm: CO, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

messages:
  EC1: {STM-14: FA, STM-5: {M_LEVEL: NTC, NID_NTC: $X, M_MODESTM: SN}}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1, with: {x: CO}}, {use: remove_end_of_authority}]
  start: {target_speed: {not: 0}}
  steps:
    - {step: 1, title: The announcement gives a max speed of 0, at: T0,
       send: {message: announcement, with: {alternative: none}},
       expect: {state: {target_speed: 0}}, within: Ts3, clause: 035/10.12.1.3}
    - {step: 1, title: The driver acknowledges the level, at: T0+7s, driver: acknowledge}
    - step: 2
      title: The train passes the border
      at: T0+20s
      send: {message: border, with: {alternative: none}}
      expect:
        - {message: EC1, since: T0+16.5s, mark: T1, clause: 035/10.3.2.4 I16}
      within: 5s
    - {step: 2, at: T1, expect: {appears: {kind: stm_failed, stm: $X}}, since: T0+16.5s, within: Ts23,
       clause: 035/10.14.1.1}
    - {step: 3, title: The STM reports FA, at: "max(T1+1s, now)", send: {STM-15: FA}, drive: 0 km/h}
    - {step: 4, title: The driver acknowledges the failure, at: T1+10s, driver: acknowledge,
       expect: {appears: {kind: stm_not_available, stm: $X}}, since: T0+16.5s, within: Ts22, clause: 035/10.3.3.8}
    - {step: 4, use: stop_train}
    - {step: 4, title: The brake of step 2 is on and stays on, hold: {state: {emergency_brake: true}}, since: T1+5s,
       within: 5s, clause: 035/10.3.3.4}
  end: {stm: FA, shows: {kind: stm_not_available, stm: $X}}

stm:
  setup: [{use: prepare, with: {x: CO, mode: FS, level: L1, train: moving, speed: 36}}]
  steps:
    - {step: 2, title: It is ordered to FA, at: T0+20s, send: EC1, expect: {STM-15: FA, optional: true}, within: 10s}
    - {step: 2, title: It obeys no more, if: {control: open}, send: order_cs, within: 10s,
       forbid: {STM-15: {NID_STMSTATE: {not: FA}}}, clause: 035/9.2.1.2 16}

end: {mode: SN, level: NTC, ntc: $X,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
