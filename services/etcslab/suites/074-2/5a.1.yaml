format: 1
id: 074-2/5a.1
title: In SL, the STM of an announced NTC is ordered to HS
source: SUBSET-074-2 v3.1.0, test case 5a.1
include: [_5.yaml]
requirements:
  onboard: [035/10.2.1.2a, 035/10.3.2.2, 035/10.3.2.4 A6, 035/10.3.2.6]
  stm: [035/9.2.1.1, 035/9.2.1.2 6, 035/9.3.1.4c]
deviations:
  - The starting conditions allow no other STM in DA, while the diagram of 5a has the old STM in DA. Both are run.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - >-
    The source is written for an STM with no other connection in CS. An STM under test may have some, and they are not
    checked.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  variants: {old_stm: [NP, DA]}
  needs:
    installed_stms: {depending_on: $old_stm, NP: [$Y], DA: {includes: [$X, $Y]}}
    ntc_table: {includes: {$N: [$Y]}}
  start:
    {stms: {$X: $old_stm, $Y: {stm: CS, biu: closed, tiu: closed, dmi: closed, jd: closed}},
     mode: SL, level: NTC, train: moving,
     direction: neutral, cab: none, stm_isolated: false}
  setup:
    - {use: prepare, with: {x: $old_stm, y: CS, mode: SL, level: NTC}}
    - {use: set_off, with: {mode: SL, speed: 40}}
  steps:
    - step: 1
      title: NTC Y is announced, and its STM is ordered to HS
      at: T0
      send: {message: level_order, with: {level: NTC, ntc: $N, distance: 2000}}
      expect: {STM-14: HS, stm: $Y, within: 5s, mark: T1, clause: 035/10.3.2.4 A6}
      forbid: {STM-14: any, stm: $X, until: end}
    - step: 2
      title: It reports HS in time
      stm: $Y
      at: T1+5s
      send: {STM-15: HS}
      forbid: [{STM-14: FA, within: 5s}, {STM-14: any, until: end}]
  end:
    {stms: {$Y: {stm: HS, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SL, level: NTC, train: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  needs: {connections: {reference: []}}
  start: {stm: CS, mode: SL, level: NTC, ntc: $Y, train: moving, cab: none}
  setup: [{use: bring_stm_to, with: {state: CS, mode: SL}}]
  steps:
    - {step: 1, title: The STM is ordered to HS, at: T0, send: {STM-14: HS}, expect: {STM-15: HS}, within: 10s}
  end: {stm: HS, control: open}
