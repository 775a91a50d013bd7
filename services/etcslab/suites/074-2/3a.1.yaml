format: 1
id: 074-2/3a.1
title: An announced STM is ordered to HS, and reports it in time
source: SUBSET-074-2 v3.1.0, test case 3a.1
include: [_3.yaml]
requirements:
  onboard: [035/10.1.1.3, 035/10.2.1.2a, 035/10.3.2.2 A6, 035/10.3.2.4 A6, 035/10.3.2.6]
  stm: [035/9.2.1.1 6, 035/9.2.1.2 6, 035/9.3.1.4c]
deviations:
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
       expect: order_hs, within: 5s, mark: T1, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T1+5s, send: {STM-15: HS}, forbid: order_fa, within: 5s}
    - {step: 3, title: The driver acknowledges the level, at: T1+7s, driver: acknowledge, forbid: order_fa, within: 5s}

stm:
  setup: [{use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 36}}]
  steps:
    - {step: 1, title: It is ordered to HS, at: T0, send: order_hs, expect: {STM-15: HS}, within: 10s}

end: {stm: HS, mode: FS, level: L1, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
