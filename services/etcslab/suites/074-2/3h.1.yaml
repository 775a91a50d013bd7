format: 1
id: 074-2/3h.1
title: Closing the desk before the border sends the STM back to CS
source: SUBSET-074-2 v3.1.0, test case 3h.1
include: [_3.yaml]
requirements:
  onboard: [035/10.3.2.2 E4a, 035/10.3.2.4 E4a, 035/10.3.2.6, 035/10.3.2.7 E4a]
deviations:
  - Step 4 allows 10 s, which the train needs to stop. The odometer has 1.5 s more to tell it.
  - >-
    The end conditions have the train's state and data unchanged. Step 4 stops the train, SB makes the data invalid
    (SUBSET-026 §4.10), and with the desk closed no interface shows it.
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, cab: A, stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1}]
  steps:
    - {step: 1, title: Level NTC X is announced, at: T0, send: announcement,
       expect: order_hs, within: 1.5s, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T0+5s, send: {STM-15: HS}, forbid: order_fa, within: 5s}
    - {step: 3, title: The driver acknowledges the level, at: T0+7s, driver: acknowledge, forbid: order_fa, within: 5s}
    - {step: 4, at: T0+10s, use: brake_to_standstill}
    - {step: 5, title: The desk is closed, at: T0+25s, inputs: {cab: none}, expect: order_cs_in_sb, within: Ts9,
       mark: T1, clause: 035/10.3.2.4 E4a}
    - {step: 6, title: The STM reports CS, at: T1+2s, send: {STM-15: CS}, forbid: order_fa, within: 5s}

end: {stm: CS, mode: SB, level: L1, train: standstill, cab: none, stm_isolated: false}
