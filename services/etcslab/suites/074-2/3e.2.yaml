format: 1
id: 074-2/3e.2
title: An STM that does not return to CS after an aborted transition is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 3e.2
include: [_3.yaml]
requirements:
  onboard: [035/10.3.2.2 A6, 035/10.3.2.2 J4a, 035/10.3.2.2 C16, 035/10.3.2.4 A6, 035/10.3.2.4 J4a,
    035/10.3.2.4 C16, 035/10.3.2.6, 035/10.3.2.7 J4a, 035/10.12.1.6]
deviations:
  - Step 4 names a movement authority, but the table of telegram B1 has only packet 41. The table is followed.
  - The order to FA may come 20 ms early, since the bus may delay the first order by as much (SUBSET-035 §6.1.1.3g).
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
    - {step: 4, title: Level 1 is announced instead, at: T0+10s, send: level_1_announcement, expect: order_cs,
       within: Ts9, mark: T1, clause: 035/10.3.2.4 J4a}
    - {step: 5, title: No report comes for 10 s, at: T1, expect: order_fa, not_before: 10s-20ms, within: 10s+5s,
       clause: 035/10.3.2.4 C16}

end: {stm: FA, mode: FS, level: L1, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
