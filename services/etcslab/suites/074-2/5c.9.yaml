format: 1
id: 074-2/5c.9
title: A tripped STM falls silent at the border, and the brake stays until standstill
source: SUBSET-074-2 v3.1.0, test case 5c.9
include: [_5.yaml]
requirements:
  onboard:
    [035/10.3.2.2, 035/10.3.2.4 F16, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.3.3, 035/10.3.3.6c, 035/10.5.1.1a,
     035/10.13.1.1, 035/10.14.1.1, 035/13.2.1.2]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - >-
    The source's T1 is T_border. The limits of step 3 count from the order to CS, which is T1 here, as Ts5, Ts15 and
    Ts16 are defined.
  - The brake of step 2 has no limit in the source, and takes 5 s.
  - >-
    The 5 s for deleting the old STM's objects count from its order to FA, as it is active until then (SUBSET-035
    §10.3.3.2).
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - >-
    The brake has to stay until 18 s after it came. From then on an on-board may take the train to be at a standstill,
    by the accuracy of SUBSET-041 §5.3.1.2.
  - No clause has the on-board close the connections of a failed STM. The lab's STM closes those that are left.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - No brake may come before the border.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - The driver acknowledges the new level if asked to, or the service brake would come (SUBSET-026 §5.10.4.2).
  - The border group is read before the train has reached the announced location.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open, dmi: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: HS, biu: open, tiu: open, dmi: open, jd: *jd}},
     mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false, emergency_brake: false, service_brake: false}
  setup:
    - {use: run_towards_border, with: {speed: 36, braking: 0.5}}
    - use: show_objects
  steps:
    - {step: 1, title: X reports a trip, at: T0, send: trip_report}
    - {step: 1, title: There is no reason to brake yet, at: T0, hold: {state: {emergency_brake: false}}, until: T0+5s,
       clause: 035/10.3.3.3}
    - step: 2
      title: The train passes the border
      at: T_border = T0+5s
      send: {message: level_order, with: {level: NTC, ntc: $Y}}
      use: expect_change_of_level
      with: {from: T_border, ntc: $Y}
    - {step: 2, title: The train is braked, at: T_border, expect: {state: {emergency_brake: true}}, within: 5s,
       mark: T_braked, clause: 035/10.3.3.3}
    - {step: 2, at: T_border+3s, use: acknowledge_if_asked}
    - {step: 2, title: The brake stays, at: T_braked, hold: {state: {emergency_brake: true}}, until: T_braked+18s,
       clause: 035/10.3.3.3}
    - {step: 3, at: T1, use: expect_time_out, with: {from: T1, limit: 10s, order: Ts15, display: Ts16},
       clause: 035/10.3.2.4 F16}
    - {step: 3, title: Y is ordered to DA, stm: $Y, at: T1, expect: {STM-14: DA}, not_before: 10s-20ms,
       within: 10s+Ts5, mark: T2, clause: 035/10.3.2.4 A9}
    - {step: 3, at: T_failed, use: expect_objects_deleted, with: {from: T_failed}}
    - {step: 4, title: Y reports DA in time, stm: $Y, at: T2+4s, send: {STM-15: DA},
       forbid: {STM-14: any, until: end}}
    - {step: 5, stm: $Y, at: T2+5s, use: report_to_functions, with: {state: DA},
       forbid: {STM-14: FA}, within: 5s}
    - {step: 5, stm: $X, at: T2+6s, use: fall_silent}
    - {step: 6, title: "The train stops, and the brake is released", at: T_border+20s,
       expect: {state: {train: standstill, emergency_brake: false}}, within: 10s, clause: 035/10.3.3.3}
  end:
    {stms: {$X: {stm: FA, biu: closed, tiu: closed, dmi: closed, jd: closed},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $Y, train: standstill, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}
