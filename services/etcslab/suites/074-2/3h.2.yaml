format: 1
id: 074-2/3h.2
title: Selecting level 0 before the border sends the STM back to CS
source: SUBSET-074-2 v3.1.0, test case 3h.2
include: [_3.yaml]
requirements:
  onboard: [035/10.3.2.2 G4a, 035/10.3.2.4 G4a, 035/10.3.2.6, 035/10.3.2.7 G4a]
deviations:
  - The starting conditions have no cab active, which FS rules out. Cab A is active, as at the end.
  - EC1 lacks the header of STM-5, and gives the mode as 7, 2 and UN. STM-5 with UN is expected.
  - No step uses the telegrams B1 and B2 that the source lists.
  - Step 4 allows 10 s, which the train needs to stop. The odometer has 1.5 s more to tell it.
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1}]
  steps:
    - {step: 1, title: Level NTC X is announced, at: T0, send: announcement,
       expect: order_hs, within: 1.5s, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T0+5s, send: {STM-15: HS}, forbid: order_fa, within: 5s}
    - {step: 3, title: The driver acknowledges the level, at: T0+7s, driver: acknowledge, forbid: order_fa, within: 5s}
    - {step: 4, at: T0+10s, use: brake_to_standstill}
    - {step: 5, title: The driver selects level 0, at: T0+25s, driver: {action: select_level, level: L0},
       expect: order_cs_in_un, within: Ts9, mark: T1, clause: 035/10.3.2.4 G4a}
    - {step: 6, title: The STM reports CS, at: T1+2s, send: {STM-15: CS}, forbid: order_fa, within: 5s}

end: {stm: CS, mode: UN, level: L0,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
