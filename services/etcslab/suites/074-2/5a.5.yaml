format: 1
id: 074-2/5a.5
title: In SL, both STMs miss their orders after a new announcement
source: SUBSET-074-2 v3.1.0, test case 5a.5
include: [_5.yaml]
requirements:
  onboard:
    [035/10.2.1.2a, 035/10.3.2.2, 035/10.3.2.4 C4a, 035/10.3.2.4 C16, 035/10.3.2.4 A6, 035/10.3.2.6, 035/10.3.2.7]
deviations:
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - Step 4 names STM(3) in its words, and STM(2) in its output and in Message 4. It is STM(2).
  - An order to STM(2) is forbidden while the STM before it still has time to answer (SUBSET-035 §10.3.2.4 A6, A9).
  - An order to STM(1) is forbidden too, since it is to stay in DA.

onboard:
  needs: {installed_stms: {includes: [$X, $Y, $Z]}, ntc_table: {includes: {$N: [$Y]}}}
  start:
    {stms: {$X: DA, $Y: CS, $Z: HS}, mode: SL, level: NTC, train: moving,
     direction: neutral, cab: none, stm_isolated: false}
  setup:
    - {use: prepare, with: {x: DA, y: CS, z: CS, mode: SL}}
    - {use: set_off, with: {speed: 40, mode: SL}}
    - {stm: $Z, use: announce_level, with: {ntc: $Z, mode: SL}}
  steps:
    - step: 1
      title: NTC Y is announced in place of NTC Z, whose STM is ordered to CS
      at: T0
      send: {message: level_order, with: {level: NTC, ntc: $N, distance: 2000}}
      expect:
        - {STM-14: CS, stm: $Z, within: 5s, mark: T1, clause: 035/10.3.2.4 C4a}
      forbid:
        - {STM-14: any, stm: $Y, until: T1+5s, clause: 035/10.3.2.4 A6}
        - {STM-14: any, stm: $X, until: end}
    - {step: 3, title: Z is ordered to FA, stm: $Z, at: T1, expect: {STM-14: FA}, not_before: 10s-20ms,
       within: 10s+Ts15, clause: 035/10.3.2.4 C16}
    - {step: 3, title: Y is ordered to HS, stm: $Y, at: T1, expect: {STM-14: HS}, not_before: 10s-20ms, within: 10s+Ts5,
       mark: T2, clause: 035/10.3.2.4 A6}
    - {step: 4, title: Y is ordered to FA, stm: $Y, at: T2, expect: {STM-14: FA}, not_before: 10s-20ms,
       within: 10s+Ts17, clause: 035/10.3.2.4 C16}
  end:
    {stms: {$Y: FA, $Z: FA}, mode: SL, level: NTC, train: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}
