format: 1
id: 074-2/5d.7
title: The driver selects another NTC during a national trip, and the old STM falls silent
source: SUBSET-074-2 v3.1.0, test case 5d.7
include: [_5.yaml]
requirements:
  onboard:
    [035/10.2.1.2c, 035/10.3.2.2, 035/10.3.2.4 B4b, 035/10.3.2.4 F16, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.2.7,
     035/10.3.3.3, 035/10.5.1.1a, 035/10.13.1.1, 035/10.14.1.1, 035/13.2.1.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - >-
    The 5 s for the release of the brake and for the order to DA count from the order to FA. The brake has to stay until
    0.5 s before the time-out.
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - No clause has the on-board close the connections of a failed STM. The lab's STM closes those that are left.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - The header names no STM requirement, although there are STM steps. Those of the case that it refers to are listed.
  - Ts19 is defined for the report of CS, and the source uses it for that of DA too.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - >-
    An STM under test need not have its other connections in CS. Its report of DA is required on each that is open when
    it is ordered.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$N: [$Y]}}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open, dmi: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: CS, biu: open, tiu: open, dmi: open, jd: *jd}},
     mode: SN, level: NTC, ntc: $X, train: standstill, train_data: valid,
     direction: forward, cab: A, stm_isolated: false, emergency_brake: true}
  setup: [{use: stand_in_ntc_x}, {use: trip_at_standstill}]
  steps:
    - step: 1
      title: The driver selects NTC Y
      at: T_selected = T0
      driver: {action: select_level, level: NTC, ntc: $N}
      use: expect_change_of_level
      with: {from: T_selected, ntc: $N, limit: Ts13}
    - {step: 1, title: The brake stays, at: T0, hold: {state: {emergency_brake: true}}, until: T1+9.5s,
       clause: 035/10.3.3.3}
    - {step: 2, at: T1, use: expect_time_out, with: {from: T1, limit: 10s, order: Ts15, display: Ts16},
       clause: 035/10.3.2.4 F16}
    - {step: 2, title: Y is ordered to DA, stm: $Y, at: T1, expect: {STM-14: DA}, not_before: 10s-20ms,
       until: T_failed+5s, mark: T2, clause: 035/10.3.2.4 A9}
    - {step: 2, title: The objects of X and the brake indication leave the DMI, at: T1, within: 10s+Ts16,
       expect: {state: {shows_no: {kind: [button, indicator, stm_text, supervision, sound], stm: $X},
                        brake_indication: false}}}
    - {step: 2, title: The brake is released, at: T_failed, expect: {state: {emergency_brake: false}}, within: 5s,
       clause: 035/10.3.3.3}
    - {step: 3, title: Y reports DA in time, stm: $Y, at: T2+3s, send: {STM-15: DA},
       forbid: {STM-14: any, until: end}}
    - {step: 4, stm: $Y, at: T2+4s, use: report_to_functions, with: {state: DA},
       forbid: {STM-14: FA}, within: 5s}
    - {step: 4, stm: $X, at: T2+6s, use: fall_silent}
  end:
    {stms: {$X: {stm: FA, biu: closed, tiu: closed, dmi: closed, jd: closed},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $N, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  needs: {connections: {reference: [biu, tiu, dmi1, jd]}}
  start: {stm: CS, mode: SN, level: NTC, ntc: $Y, train: standstill}
  setup:
    - {use: bring_stm_to, with: {state: CS, train: standstill}}
  steps:
    - {step: new, use: new_stm_takes_over}
  end: {stm: DA, control: open}
