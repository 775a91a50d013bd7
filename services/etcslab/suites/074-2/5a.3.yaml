format: 1
id: 074-2/5a.3
title: A new announcement takes one STM from HS to CS, and then another to HS
source: SUBSET-074-2 v3.1.0, test case 5a.3
include: [_5.yaml]
requirements:
  onboard: [035/8.6.1.4, 035/10.2.1.2a, 035/10.3.2.2, 035/10.3.2.4 C4a, 035/10.3.2.4 A6, 035/10.3.2.6, 035/10.3.2.7]
  stm: [035/9.2.1.1, 035/9.2.1.2 4a, 035/9.2.1.2 6, 035/9.3.1.4c]
deviations:
  - The first STM step names the connection of STM(2) for the order to STM(3).
  - >-
    An STM may close any of its other connections in CS (SUBSET-035 §8.6.1.4). The report of CS is required on each that
    it declares to keep, and the close of each other one.
  - Idle messages belong to the safety layers. The case checks that each connection is open or closed.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs: {installed_stms: {includes: [$X, $Y, $Z]}, ntc_table: {includes: {$N: [$Y]}}}
  start:
    {stms: {$X: DA, $Y: CS,
            $Z: {stm: HS, biu: open, tiu: open, dmi: open,
                 jd: {depending_on: $option_juridical_data, true: open, false: closed}}},
     mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false}
  setup:
    - {use: prepare, with: {x: DA, y: CS, z: CS}}
    - {stm: $Z, for_each: {function: [biu, tiu, dmi]}, use: connect_function, with: {function: $function}}
    - {stm: $Z, when: {option_juridical_data: true}, use: connect_function, with: {function: jd}}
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
    - {step: 2, title: Z reports CS and Y is ordered to HS, at: T1+5s, send: {STM-15: CS, stm: $Z},
       expect: {STM-14: HS, stm: $Y, within: 5s, mark: T2}, forbid: {STM-14: any, stm: $Z, until: end}}
    - {step: 3, stm: $Z, at: T3 = T1+6s, use: report_to_functions, with: {state: CS}}
    - {step: 4, stm: $Z, at: T3+5s, use: close_functions}
    - {step: 5, title: Y reports HS in time, stm: $Y, at: T2+8s, send: {STM-15: HS},
       forbid: [{STM-14: FA, within: 5s}, {STM-14: any, until: end}]}
  end:
    {stms: {$Y: HS, $Z: {stm: CS, biu: closed, tiu: closed, dmi: closed, jd: closed}},
     mode: SN, level: NTC, ntc: unchanged, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  variants: {part: [standby, new]}
  parameters: {state: {depending_on: $part, standby: HS, new: CS}}
  needs: {connections: {reference: [biu, tiu, dmi1, jd]}, closes_in_cs: {reference: [biu, tiu, dmi1, jd]}}
  start: {stm: $state, mode: SN, level: NTC, ntc: $Y, train: moving}
  setup:
    - {use: bring_stm_to, with: {state: $state}}
    - {when: {part: standby}, use: expect_connections}
  steps:
    - when: {part: standby}
      step: standby
      steps:
        - {step: 1, title: The STM is ordered to CS, at: T0, send: {STM-14: CS}, expect: {STM-15: CS}, within: 10s}
        - {step: 1, at: T0, use: expect_functions_told_cs, with: {from: T0}}
    - when: {part: new}
      step: new
      steps:
        - {step: 1, title: The STM is ordered to HS, at: T0, send: {STM-14: HS}, expect: {STM-15: HS}, within: 10s}
  end: {stm: {depending_on: $part, standby: CS, new: HS}, control: open}
