format: 1
id: 074-2/5a.6
title: An STM stays in HS when the newly announced NTC is mapped to it too
source: SUBSET-074-2 v3.1.0, test case 5a.6
include: [_5.yaml]
requirements:
  onboard: [035/10.2.1.1, 035/10.2.1.2a]
deviations:
  - An order to STM(1) is forbidden too, since it is to stay in DA.

onboard:
  needs: {installed_stms: {includes: [$X, $Z]}, ntc_table: {includes: {$N: [$Z]}}}
  start:
    {stms: {$X: DA, $Z: HS}, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false}
  setup:
    - {use: prepare, with: {x: DA, z: CS}}
    - {use: set_off, with: {speed: 40}}
    - {stm: $Z, use: announce_level, with: {ntc: $Z}}
  steps:
    - step: 1
      title: NTC Y is announced and shown, and no STM gets an order
      at: T0
      send: {message: level_order, with: {level: NTC, ntc: $N, distance: 2000}}
      expect: {state: {announced_level: NTC, announced_ntc: $N}, within: Ts3}
      forbid: [{STM-14: any, stm: $X}, {STM-14: any, stm: $Z}]
      within: 10s
  end:
    {stms: {$X: DA, $Z: HS}, mode: SN, level: NTC, ntc: unchanged, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}
