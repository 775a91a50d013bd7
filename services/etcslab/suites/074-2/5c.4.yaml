format: 1
id: 074-2/5c.4
title: In SL, the new STM misses its order to DA at the border
source: SUBSET-074-2 v3.1.0, test case 5c.4
include: [_5.yaml]
requirements:
  onboard: [035/8.7.1.2, 035/10.3.2.2, 035/10.3.2.4 A4b, 035/10.3.2.4 D16, 035/10.3.2.6, 035/10.3.2.7, 035/10.5.1.1a]
  stm: [035/9.2.1.1, 035/9.2.1.2 4b, 035/9.3.1.4c]
deviations:
  - In SL no DMI shows the NID_NTC, so the new level is read from the ETCS status alone.
  - Step 5 is at `Ts2+5s`, and there is no such delay. It is taken as T2+5s.
  - Idle messages belong to the safety layers. The case checks that each connection is open or closed.
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - No clause has the on-board close the connections of a failed STM. The lab's STM closes those that are left.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - >-
    An STM may close any of its other connections in CS (SUBSET-035 §8.7.1.2). The report of CS is required on each that
    it declares to keep, and the close of each other one.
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
     mode: SL, level: NTC, train: moving,
     direction: neutral, cab: none, stm_isolated: false}
  setup:
    - {use: run_towards_border, with: {mode: SL}}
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
    - {step: 5, title: X keeps its connections, at: T2+5s, within: 10s,
       hold: {state: {control: open, biu: open, tiu: open, jd: *jd}}}
    - {step: 6, title: Y is ordered to FA, stm: $Y, at: T3, expect: {STM-14: FA}, not_before: 5s-20ms, within: 5s+Ts23,
       mark: T_failed, clause: 035/10.3.2.4 D16}
    - {step: 6, stm: $Y, at: T_failed+6s, use: fall_silent}
  end:
    {stms: {$X: {stm: CS, biu: unchanged, tiu: unchanged, jd: unchanged},
            $Y: {stm: FA, biu: closed, tiu: closed, jd: closed}},
     mode: SL, level: NTC, train: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  needs: {connections: {reference: [biu, tiu, jd]}, closes_in_cs: {reference: []}}
  start: {stm: DA, mode: SL, level: NTC, ntc: $X, train: moving}
  setup:
    - {use: bring_stm_to, with: {state: DA, mode: SL}}
    - {use: expect_connections, with: {mode: SL}}
  steps:
    - {step: old, use: old_stm_leaves, with: {mode: SL}}
  end: {stm: CS, control: open}
