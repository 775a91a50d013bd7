format: 1
id: 074-2/5d.5
title: The active STM stays so when it has priority for the NTC that the driver selects
source: SUBSET-074-2 v3.1.0, test case 5d.5
include: [_5.yaml]
requirements:
  onboard: [035/10.2.1.2c, 035/10.5.1.1a]
deviations:
  - >-
    The end conditions have the other connections closed, although no step closes them and both STMs keep their states.
    They are to stay open.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$N: [$X, $Y]}}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open, dmi: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: CS, biu: open, tiu: open, dmi: open, jd: *jd}},
     mode: SN, level: NTC, ntc: $X, train: standstill, train_data: valid,
     direction: forward, cab: A, stm_isolated: false}
  setup: [{use: stand_in_ntc_x}]
  steps:
    - step: 1
      title: The driver selects NTC Y. Both STMs are told, and neither gets an order
      at: T0
      driver: {action: select_level, level: NTC, ntc: $N}
      expect:
        - {message: status, with: {ntc: $N}, stm: $X, within: 5s}
        - {message: status, with: {ntc: $N}, stm: $Y, within: 5s}
      forbid: [{STM-14: any, stm: $X}, {STM-14: any, stm: $Y}]
      within: 10s
  end:
    {stms: {$X: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged},
            $Y: {stm: CS, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $N, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}
