format: 1
id: 074-2/5c.6
title: The old STM misses its order to CS at the border, and the new one takes over
source: SUBSET-074-2 v3.1.0, test case 5c.6
include: [_5.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 E16, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.5.1.1a, 035/10.14.1.1, 035/13.2.1.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - No clause has the on-board close the connections of a failed STM. The lab's STM closes those that are left.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - Ts19 is defined for the report of CS, and the source uses it for that of DA too.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - The driver acknowledges the new level if asked to, or the service brake would come (SUBSET-026 §5.10.4.2).
  - The border group is read before the train has reached the announced location.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open, dmi: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: HS, biu: open, tiu: open, dmi: open, jd: *jd}},
     mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false}
  setup:
    - use: run_towards_border
    - use: show_objects
  steps:
    - step: 1
      title: The train passes the border
      at: T_border = T0
      send: {message: level_order, with: {level: NTC, ntc: $Y}}
      use: expect_change_of_level
      with: {from: T_border, ntc: $Y}
    - {step: 1, at: T_border+3s, use: acknowledge_if_asked}
    - {step: 2, at: T1, use: expect_time_out, with: {from: T1, limit: 10s, order: Ts15, display: Ts16},
       clause: 035/10.3.2.4 E16}
    - {step: 2, title: Y is ordered to DA, stm: $Y, at: T1, expect: {STM-14: DA}, not_before: 10s-20ms,
       within: 10s+Ts5, mark: T2, clause: 035/10.3.2.4 A9}
    - {step: 2, title: The objects of X leave the DMI, at: T1, within: 10s+Ts16, clause: 035/13.2.1.2,
       expect: {state: {shows_no: {kind: [button, indicator, stm_text, supervision, sound], stm: $X}}}}
    - {step: 3, title: Y reports DA in time, stm: $Y, at: T3 = T2+4s, send: {STM-15: DA},
       forbid: {STM-14: any, until: end}}
    - {step: 4, stm: $Y, at: T3+1s, use: report_to_functions, with: {state: DA},
       forbid: {STM-14: FA}, within: 5s}
    - {step: 4, stm: $X, at: T3+6s, use: fall_silent}
  end:
    {stms: {$X: {stm: FA, biu: closed, tiu: closed, dmi: closed, jd: closed},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $Y, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  needs: {connections: {reference: [biu, tiu, dmi1, jd]}}
  start: {stm: HS, mode: SN, level: NTC, ntc: $Y, train: moving}
  setup:
    - {use: bring_stm_to, with: {state: HS}}
    - use: expect_connections
  steps:
    - {step: new, use: new_stm_takes_over}
  end: {stm: DA, control: open}
