format: 1
id: 074-2/5c.10
title: In SL, the active STM stays so when it serves the NTC beyond the border too
source: SUBSET-074-2 v3.1.0, test case 5c.10
include: [_5.yaml]
requirements:
  onboard: [035/10.5.1.1a]
deviations:
  - Message 1 has the mode SN, while the case is in SL. SL is expected.
  - In SL no DMI shows the NID_NTC, so the new level is read from the ETCS status alone.
  - The border group is read before the train has reached the announced location.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$N: [$X, $Y]}}}
  start:
    {stms: {$X: DA, $Y: CS}, mode: SL, level: NTC, train: moving,
     direction: neutral, cab: none, stm_isolated: false}
  setup:
    - {use: prepare, with: {x: DA, y: CS, mode: SL}}
    - {use: set_off, with: {mode: SL, speed: 40}}
    - {title: The announcement associates NTC Y to X,
       send: {message: level_order, with: {level: NTC, ntc: $N, distance: 2000}}, wait: 5s}
  steps:
    - step: 1
      title: The train passes the border. Both STMs are told, and neither gets an order
      at: T0
      send: {message: level_order, with: {level: NTC, ntc: $N}}
      expect:
        - {message: status, with: {ntc: $N, mode: SL}, stm: $X, within: 5s}
        - {message: status, with: {ntc: $N, mode: SL}, stm: $Y, within: 5s}
      forbid: [{STM-14: any, stm: $X}, {STM-14: any, stm: $Y}]
      within: 10s
  end:
    {stms: {$X: DA, $Y: CS}, mode: SL, level: NTC, train: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}
