format: 1
id: 074-2/3c.3
title: The announcement of an NTC whose only STM has no power gives a target speed of 0
source: SUBSET-074-2 v3.1.0, test case 3c.3
include: [_3.yaml]
requirements:
  onboard: [035/10.2.1.1, 035/10.2.1.2a, 035/10.12.1.3, 026/5.10.2.4.1b]
deviations:
  - The source says only that STM Y has no power. It is also known as installed, as SUBSET-035 §10.12.1.3 requires.
  - Only level 1 is run. The source names it, and remarks that levels 2 and 3 are equivalent.
  - >-
    The train starts with an authority that ends at 200 km/h, so that the target speed of 0 can have no other cause. The
    case is inconclusive if the on-board shows one before the announcement.

# The source's STMs X0, X1, X2 and Y are X, Y, Z and N here.
start: {stm: CS, stms: {$Y: {stm: CS, stm_isolated: false}, $Z: CS, $N: NP}, mode: FS, level: L1, train: moving,
        train_data: valid, direction: forward, cab: A, stm_isolated: false}

onboard:
  needs:
    installed_stms: {includes: [$X, $Y, $Z, $N]}
    ntc_table: {includes: {$X: [$X, $Y], $N: [$N]}, excludes: $Z}
  setup: [{use: approach_in_level_1, with: {y: CS, z: CS}}, {use: remove_end_of_authority}]
  start: {target_speed: {not: 0}}
  steps:
    - {step: 1, title: No other STM is given an order, at: T0, for_each: {other: [$X, $Y, $Z]},
       forbid: {STM-14: any, stm: $other}, until: end, clause: 035/10.2.1.2}
    - step: 1
      title: Level NTC Y is announced, with no alternative
      at: T0
      send: {message: announcement, with: {ntc: $N, alternative: none}}
      expect: {state: {target_speed: 0}}
      within: Ts3
      clause: 035/10.12.1.3

end: {stm: CS, stms: {$Y: {stm: CS, stm_isolated: false}, $Z: CS, $N: NP}, mode: FS, level: L1, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
