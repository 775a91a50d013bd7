format: 1
id: 074-2/3e.1
title: An announcement of level 1 sends the STM back to CS, and deletes its speeds
source: SUBSET-074-2 v3.1.0, test case 3e.1
include: [_3.yaml]
requirements:
  onboard: [035/10.3.2.2 A6, 035/10.3.2.2 J4a, 035/10.3.2.4 A6, 035/10.3.2.4 J4a, 035/10.3.2.6, 035/10.3.2.7 J4a,
    035/10.12.1.6]
  stm: [035/9.2.1.1 4a, 035/9.2.1.2 4a]
deviations:
  - >-
    Steps 4 and 5 have the same time, but 180 km/h is no target once 170 km/h is permitted. Step 5 waits for step 4's
    display.
  - Step 6 expects a target speed of 200 km/h, which is also the permitted speed. A display with no target passes too.
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).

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
    - {step: 4, title: The STM sends a max speed, at: T0+8s, send: {STM-15: HS, STM-16: 180/5},
       expect: {state: {target_speed: 180}}, within: Ts4, mark: T1, clause: 035/10.12.1.1}
    - {step: 5, title: It sends a system speed, at: T1, send: {STM-15: HS, STM-17: {V_STMSYS: 170/5, D_STMSYS: 20}},
       expect: {state: {permitted_speed: 170}}, within: Ts5, clause: 035/10.12.1.4}
    - step: 6
      title: Level 1 is announced instead
      at: T0+15s
      send: level_1_announcement_with_authority
      expect:
        - {message: order_cs, within: 1.5s, clause: 035/10.3.2.4 J4a}
        - {state: {permitted_speed: 200, target_speed: [none, 200]}, within: 5s, clause: 035/10.12.1.6}
    - {step: 7, title: The STM reports CS, at: T0+18s, send: {STM-15: CS}, forbid: order_fa, within: 5s}

stm:
  setup: [{use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 36}}]
  steps:
    - {step: 1, title: It is ordered to HS, at: T0, send: order_hs, expect: {STM-15: HS}, within: 10s}
    - {step: 2, title: It is ordered back to CS, at: T0+10s, send: order_cs, expect: {STM-15: CS}, within: 10s}

end: {stm: CS, mode: FS, level: L1, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
