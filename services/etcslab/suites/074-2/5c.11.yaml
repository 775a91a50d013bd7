format: 1
id: 074-2/5c.11
title: In NL, the new STM misses its order to DA at the border, and the train is not braked
source: SUBSET-074-2 v3.1.0, test case 5c.11
include: [_5.yaml]
requirements:
  onboard:
    [035/8.7.1.2, 035/10.3.2.2, 035/10.3.2.4 A4b, 035/10.3.2.4 A9, 035/10.3.2.4 D16, 035/10.3.2.6, 035/10.3.2.7,
     035/10.3.3.8, 035/10.5.1.1a, 035/10.14.1.1, 035/13.2.1.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 4b, 035/9.3.1.4c]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - Steps 2 and 5 name Message 3 and Message 4 for the orders to DA and FA, which are Message 4 and Message 5.
  - The STM closes its connections at `Ts2+5s`, and there is no such delay. It is taken as T2+5s.
  - Idle messages belong to the safety layers. The case checks that each connection is open or closed.
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - The brake is forbidden from the order to DA until 5 s after the order to FA.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - The header names no STM requirement, although there are STM steps. Those of the case that it refers to are listed.
  - The STM steps are those of 5c.3, with the mode NL.
  - >-
    An STM may close any of its other connections in CS (SUBSET-035 §8.7.1.2). The report of CS is required on each that
    it declares to keep, and the close of each other one.
  - >-
    A DMI may show that STM(2) is not available before its failure is acknowledged (SUBSET-035 §10.3.3.8). So the
    message counts from the order to DA on, and has to be there at the end.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - The border group is read before the train has reached the announced location.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open, dmi: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: HS, biu: open, tiu: open, dmi: open, jd: *jd}},
     mode: NL, level: NTC, ntc: $X, train: moving,
     direction: forward, cab: A, stm_isolated: false, emergency_brake: false, service_brake: false}
  setup:
    - {use: run_towards_border, with: {mode: NL}}
    - use: show_objects
  steps:
    - step: 1
      title: The train passes the border
      at: T_border = T0
      send: {message: level_order, with: {level: NTC, ntc: $Y}}
      use: expect_change_of_level
      with: {from: T_border, ntc: $Y, mode: NL}
    - {step: 2, title: X reports CS and Y is ordered to DA, at: T2 = T1+8s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T3}, forbid: {STM-14: any, until: end}}
    - {step: 2, at: T2, use: expect_objects_deleted, with: {from: T2}}
    - {step: 3, at: T2+1s, use: report_to_functions, with: {state: CS}}
    - {step: 4, at: T2+5s, use: close_functions}
    - {step: 5, stm: $Y, at: T3, use: expect_time_out, with: {from: T3, limit: 5s, order: Ts23, display: Ts24},
       clause: 035/10.3.2.4 D16}
    - {step: 5, title: In NL the train is not braked, at: T3, hold: {state: {emergency_brake: false}},
       until: T_failed+5s, clause: 035/10.3.3.4}
    - {step: 6, title: "The driver acknowledges, and Y is shown as not available", at: T3+10s, driver: acknowledge,
       expect: {appears: {kind: stm_not_available, stm: $Y}}, since: T3, within: Ts22, clause: 035/10.3.3.8}
  end:
    {stms: {$X: CS, $Y: FA}, mode: NL, level: NTC, ntc: $Y, train: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged, shows: {kind: stm_not_available, stm: $Y}}

stm:
  needs: {connections: {reference: [biu, tiu, dmi1, jd]}, closes_in_cs: {reference: [biu, tiu, dmi1, jd]}}
  start: {stm: DA, mode: NL, level: NTC, ntc: $X, train: moving}
  setup:
    - {use: bring_stm_to, with: {state: DA, mode: NL}}
    - {use: expect_connections, with: {mode: NL}}
  steps:
    - {step: old, use: old_stm_leaves, with: {mode: NL}}
    - {step: old.2, at: T1+30s, use: stm_is_told_level, with: {ntc: $X, mode: NL}}
  end: {stm: CS, control: open}
