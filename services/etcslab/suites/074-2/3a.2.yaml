format: 1
id: 074-2/3a.2
title: An announced STM that does not report HS is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 3a.2
include: [_3.yaml]
requirements:
  onboard: [035/10.1.1.3, 035/10.2.1.2a, 035/10.3.2.2 A6, 035/10.3.2.2 C16, 035/10.3.2.4 A6, 035/10.3.2.4 C16,
    035/10.3.2.6]
deviations:
  - The border is announced 300 m ahead. A slow on-board would reach one at 200 m before the case ends in level 1.
  - >-
    Step 3 forbids an order to FA while step 2 still allows it. So step 3 waits for that order, and forbids a second
    one.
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
    - {step: 1, title: Level NTC X is announced, at: T0, send: {message: announcement, with: {distance: 300}},
       expect: order_hs, within: 5s, mark: T1, clause: 035/10.3.2.4 A6}
    - {step: 2, title: No report comes for 10 s, at: T1, expect: order_fa, not_before: 10s-20ms, within: 10s+5s,
       mark: T2, clause: 035/10.3.2.4 C16}
    - {step: 3, title: The driver acknowledges the level, at: "max(T1+11s, T2)", driver: acknowledge,
       forbid: order_fa, within: 5s}

end: {stm: FA, mode: FS, level: L1, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
