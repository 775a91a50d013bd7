format: 1
id: 074-2/5c.8
title: A national trip lasts past the border, and then the new STM misses its order to DA
source: SUBSET-074-2 v3.1.0, test case 5c.8
include: [_5.yaml]
requirements:
  onboard:
    [035/10.3.2.2, 035/10.3.2.4 A4b, 035/10.3.2.4 A9, 035/10.3.2.4 D16, 035/10.3.2.6, 035/10.3.2.7, 035/10.3.3.3,
     035/10.3.3.4, 035/10.3.3.8, 035/10.5.1.1a, 035/10.13.1.1, 035/10.14.1.1, 035/13.2.1.2]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - T1 is the time of the order to CS here, and the source's T1 is T_border.
  - The brake of step 2 has no limit in the source. It takes 4 s, as step 4 finds it applied.
  - >-
    The display of the STM's objects has no limit in the source, and takes that of SUBSET-059 §5.2.7. The other outputs
    without one take 5 s.
  - In Message 5 the widths of N_ITER, L_CAPTION and NID_INDPOS are not those of SUBSET-058, which are used.
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - No clause has the on-board close the connections of a failed STM. The lab's STM closes those that are left.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - The end conditions exchange the mode and the level. The driver stops the train, if the brake has not.
  - No brake may come before its cause. Its indication has to come within 5 s, so that its removal can be seen.
  - >-
    A DMI may show that STM(2) is not available before its failure is acknowledged (SUBSET-035 §10.3.3.8). So the
    message counts from the order to DA on, and has to be there at the end.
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
    - {use: run_towards_border, with: {speed: 60, braking: 0.5}}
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
    - {step: 2, title: The train is braked, at: T_border, expect: {state: {emergency_brake: true}}, within: 4s,
       mark: T_braked, clause: 035/10.3.3.3}
    - {step: 2, at: T_border+3s, use: acknowledge_if_asked}
    - {step: 2, title: The brake is indicated, at: T_braked, expect: {state: {brake_indication: true}}, within: 5s,
       clause: 026/4.7.2}
    - {step: 2, title: The brake stays, at: T_braked, hold: {state: {emergency_brake: true}}, until: T_left,
       clause: 035/10.3.3.3}
    - {step: 3, title: X reports the trip again, at: T2 = T_border+4s, send: trip_report,
       forbid: [{STM-14: any, stm: $X}, {STM-14: any, stm: $Y}], until: T_left}
    - {step: 4, title: X commands the brakes, at: T2, send: trip_brakes}
    - {step: 5, title: X reports the trip again, at: T3 = T2+9s, send: trip_report}
    - {step: 6, at: T_asked = T3, send: trip_objects, use: expect_trip_objects, with: {from: T_asked}}
    - {step: 7, title: X reports CS and Y is ordered to DA, at: T_left = T3+9s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T4}, forbid: {STM-14: any, until: end}}
    - {step: 7, at: T_left, use: expect_release, with: {from: T_left}, clause: 035/10.3.3.3}
    - {step: 7, at: T_left, use: expect_objects_deleted, with: {from: T_left}}
    - {step: 8, at: T3+10s, use: report_to_functions, with: {state: CS}}
    - {step: 9, stm: $Y, at: T4, use: expect_time_out, with: {from: T4, limit: 5s, order: Ts23, display: Ts24},
       clause: 035/10.3.2.4 D16}
    - {step: 9, title: The train is braked, at: T_failed, expect: {state: {emergency_brake: true}}, within: 5s,
       clause: 035/10.3.3.4}
    - {step: 10, title: "The driver acknowledges, and Y is shown as not available", at: T4+10s, driver: acknowledge,
       expect: {appears: {kind: stm_not_available, stm: $Y}}, since: T4, within: Ts22, clause: 035/10.3.3.8}
    - {step: 10, stm: $Y, at: now, use: fall_silent}
    - {step: 10, preparatory: true, use: stop_train}
  end:
    {stms: {$X: {stm: CS, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged},
            $Y: {stm: FA, biu: closed, tiu: closed, dmi: closed, jd: closed}},
     mode: SN, level: NTC, ntc: $Y, train: standstill, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged, shows: {kind: stm_not_available, stm: $Y}}
