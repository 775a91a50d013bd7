format: 1
id: 074-2/5a.4
title: In SN, both STMs miss their orders after a new announcement, and are shown as failed
source: SUBSET-074-2 v3.1.0, test case 5a.4
include: [_5.yaml]
requirements:
  onboard:
    [035/10.2.1.2a, 035/10.3.2.2, 035/10.3.2.4 A6, 035/10.3.2.4 C4a, 035/10.3.2.4 C16, 035/10.3.2.6, 035/10.3.2.7,
     035/10.12.1.3, 035/10.14.1.1]
deviations:
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - The driver acknowledges the first failure, since a DMI may hold the second message back until then.
  - No step shows the STM max speed of 0 (SUBSET-035 §10.12.1.3), as the border is not reached.
  - An order to STM(2) is forbidden while the STM before it still has time to answer (SUBSET-035 §10.3.2.4 A6, A9).
  - An order to STM(1) is forbidden too, since it is to stay in DA.

onboard:
  needs: {installed_stms: {includes: [$X, $Y, $Z]}, ntc_table: {includes: {$N: [$Y]}}}
  start:
    {stms: {$X: DA, $Y: CS, $Z: HS}, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false}
  setup:
    - {use: prepare, with: {x: DA, y: CS, z: CS}}
    - {use: set_off, with: {speed: 40}}
    - {stm: $Z, use: announce_level, with: {ntc: $Z}}
  steps:
    - step: 1
      title: NTC Y is announced in place of NTC Z, whose STM is ordered to CS
      at: T0
      send: {message: level_order, with: {level: NTC, ntc: $N, distance: 2000}}
      expect:
        - {state: {announced_level: NTC, announced_ntc: $N}, within: Ts3}
        - {STM-14: CS, stm: $Z, within: 5s, mark: T1, clause: 035/10.3.2.4 C4a}
      forbid:
        - {STM-14: any, stm: $Y, until: T1+5s, clause: 035/10.3.2.4 A6}
        - {STM-14: any, stm: $X, until: end}
    - {step: 2, stm: $Z, at: T1, use: expect_time_out, with: {from: T1, limit: 10s, order: Ts15, display: Ts16},
       clause: 035/10.3.2.4 C16}
    - {step: 2, title: Y is ordered to HS, stm: $Y, at: T1, expect: {STM-14: HS}, not_before: 10s-20ms, within: 10s+Ts5,
       mark: T2, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The driver acknowledges, at: T_shown+1s, driver: acknowledge}
    - {step: 3, stm: $Y, at: T2, use: expect_time_out, with: {from: T2, limit: 10s, order: Ts17, display: Ts21},
       clause: 035/10.3.2.4 C16}
  end:
    {stms: {$X: unchanged, $Y: FA, $Z: FA},
     mode: SN, level: NTC, ntc: unchanged, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}
