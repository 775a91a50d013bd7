format: 1
id: 074-2/3c.4
title: An announced NTC that is not in the look-up table is served by the STM of its number
source: SUBSET-074-2 v3.1.0, test case 3c.4
include: [_3.yaml]
requirements:
  onboard: [035/10.2.1.1, 035/10.2.1.2a, 035/10.3.2.2 A6, 035/10.3.2.4 A6, 026/5.10.2.4.1b]
deviations:
  - The source ends in HS, but has no step for the report. The STM gives it 2 s after the order.
  - Only level 1 is run. The source names it, and remarks that levels 2 and 3 are equivalent.

# The source's STMs X0, X1, X2 and Y are X, Y, Z and N here.
start: {stm: CS, stms: {$Y: {stm: CS, stm_isolated: false}, $Z: CS, $N: NP}, mode: FS, level: L1, train: moving,
        train_data: valid, direction: forward, cab: A, stm_isolated: false}

onboard:
  needs:
    installed_stms: {includes: [$X, $Y, $Z, $N]}
    ntc_table: {includes: {$X: [$X, $Y], $N: [$N]}, excludes: $Z}
  setup: [{use: approach_in_level_1, with: {y: CS, z: CS}}]
  steps:
    - {step: 1, title: No other STM is given an order, at: T0, for_each: {other: [$X, $Y]},
       forbid: {STM-14: any, stm: $other}, until: end, clause: 035/10.2.1.2}
    - {step: 1, title: Level NTC X2 is announced, stm: $Z, at: T0, send: {message: announcement, with: {ntc: $Z}},
       expect: order_hs, within: 5s, mark: T1, clause: 035/10.3.2.4 A6}
    - {step: 1, title: The STM reports HS, stm: $Z, at: T1+2s, send: {STM-15: HS}}
    - {step: 2, title: The driver acknowledges the level, stm: $Z, at: T0+5s, driver: acknowledge,
       forbid: order_fa, within: 5s}

end: {stm: CS, stms: {$Y: {stm: CS, stm_isolated: false}, $Z: HS, $N: NP}, mode: FS, level: L1, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
