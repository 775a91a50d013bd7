format: 1
id: 074-2/5c.2
title: In SL, the border takes one STM to CS and then the other from HS to DA
source: SUBSET-074-2 v3.1.0, test case 5c.2
include: [_5.yaml]
requirements:
  onboard: [035/8.7.1.2, 035/10.3.2.2, 035/10.3.2.4 A4b, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.2.7, 035/10.5.1.1a]
  stm: [035/9.2.1.1, 035/9.2.1.2 4b, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - In SL no DMI shows the NID_NTC, so the new level is read from the ETCS status alone.
  - The STM closes its connections at `Ts2+5s`, and there is no such delay. It is taken as T2+5s.
  - Idle messages belong to the safety layers. The case checks that each connection is open or closed.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - >-
    An STM may close any of its other connections in CS (SUBSET-035 §8.7.1.2). The report of CS is required on each that
    it declares to keep, and the close of each other one.
  - >-
    The steps of the new STM call its report to the other functions Cold Standby. Its message table says DA, which is
    right.
  - Ts19 is defined for the report of CS, and the source uses it for that of DA too.
  - Messages 1 and 3 have the mode SN, while the case is in SL. SL is sent and expected.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - The border group is read before the train has reached the announced location.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: HS, biu: open, tiu: open, jd: *jd}},
     mode: SL, level: NTC, train: moving, train_data: valid,
     direction: neutral, cab: none, stm_isolated: false}
  setup:
    - {use: run_towards_border, with: {mode: SL, train_data: valid}}
  steps:
    - step: 1
      title: The train passes the border
      at: T_border = T0
      send: {message: level_order, with: {level: NTC, ntc: $Y}}
      use: expect_change_of_level
      with: {from: T_border, ntc: $Y, mode: SL}
    - {step: 2, title: X reports CS and Y is ordered to DA, at: T2 = T1+8s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T3}, forbid: {STM-14: any, until: end}}
    - {step: 3, at: T2+1s, use: report_to_functions, with: {state: CS, mode: SL}}
    - {step: 5, title: Y reports DA in time, stm: $Y, at: T4 = T3+3s, send: {STM-15: DA},
       forbid: {STM-14: any, until: end}}
    - {step: 6, stm: $Y, at: T4+1s, use: report_to_functions, with: {state: DA, mode: SL},
       forbid: {STM-14: FA}, within: 5s}
    - {step: 4, at: T2+5s, use: close_functions, with: {mode: SL}}
  end:
    {stms: {$X: {stm: CS, biu: closed, tiu: closed, jd: closed},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, jd: unchanged}},
     mode: SL, level: NTC, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  variants: {part: [old, new]}
  parameters: {state: {depending_on: $part, old: DA, new: HS}}
  needs: {connections: {reference: [biu, tiu, jd]}, closes_in_cs: {reference: [biu, tiu, jd]}}
  start: {stm: $state, mode: SL, level: NTC, ntc: {depending_on: $part, old: $X, new: $Y}, train: moving}
  setup:
    - {use: bring_stm_to, with: {state: $state, mode: SL}}
    - {use: expect_connections, with: {mode: SL}}
  steps:
    - {when: {part: old}, step: old, use: old_stm_leaves, with: {mode: SL}}
    - {when: {part: new}, step: new, use: new_stm_takes_over, with: {mode: SL}}
  end: {stm: {depending_on: $part, old: CS, new: DA}, control: open}
