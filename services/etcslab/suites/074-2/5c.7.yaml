format: 1
id: 074-2/5c.7
title: A national trip that begins after the border holds the new STM back
source: SUBSET-074-2 v3.1.0, test case 5c.7
include: [_5.yaml]
requirements:
  onboard:
    [035/10.3.2.2, 035/10.3.2.4 A4b, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.2.7, 035/10.3.3.3, 035/10.5.1.1a,
     035/10.12.2.1, 035/10.13.1.1, 035/13.2.1.2]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - >-
    The ETCS status for STM(2) is Message 2 in step 1, and Message 6 in its table. Message 7 repeats it with the order
    to DA, which SUBSET-035 §10.5.1.1 does not ask for, so it is required once.
  - In Message 5 the widths of N_ITER, L_CAPTION and NID_INDPOS are not those of SUBSET-058, which are used.
  - >-
    The brakes of step 3 and the objects of step 4 have no limits in the source, and take those of SUBSET-059 §5.2.5 and
    §5.2.7. The other outputs without one take 5 s.
  - No step gives an STM max speed, so SUBSET-035 §10.12.2.1 is not exercised.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - No brake may come before its cause. Its indication has to come within 5 s, so that its removal can be seen.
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
    - use: run_towards_border
  steps:
    - step: 1
      title: The train passes the border
      at: T_border = T0
      send: {message: level_order, with: {level: NTC, ntc: $Y}}
      use: expect_change_of_level
      with: {from: T_border, ntc: $Y}
    - {step: 1, at: T_border+3s, use: acknowledge_if_asked}
    - {step: 1, title: There is no reason to brake yet, at: T0, hold: {state: {emergency_brake: false}}, until: T2,
       clause: 035/10.3.3.3}
    - {step: 2, title: X reports a trip, at: T2 = T1+9s, send: trip_report,
       forbid: [{STM-14: any, stm: $X}, {STM-14: any, stm: $Y}], until: T_left}
    - step: 3
      title: X commands the brakes
      at: T2
      send: trip_brakes
      expect:
        - {state: {emergency_brake: true}, mark: T_braked, clause: 059/5.2.5.1}
        - {state: {service_brake: true}, clause: 059/5.2.5.3}
      within: 1s
    - {step: 3, title: The brake is indicated, at: T_braked, expect: {state: {brake_indication: true}}, within: 5s,
       clause: 026/4.7.2}
    - {step: 4, at: T_asked = T2+1s, send: trip_objects, use: expect_trip_objects, with: {from: T_asked}}
    - {step: 4, title: The brake stays, at: T_braked, hold: {state: {emergency_brake: true}}, until: T_left,
       clause: 035/10.3.3.3}
    - {step: "5, 7", title: X reports CS and Y is ordered to DA, at: T_left = T2+9s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T3}, forbid: {STM-14: any, until: end}}
    - {step: 5, at: T_left, use: expect_release, with: {from: T_left}, clause: 035/10.3.3.3}
    - {step: 5, at: T_left, use: expect_objects_deleted, with: {from: T_left}}
    - {step: 6, at: T2+10s, use: report_to_functions, with: {state: CS}}
    - {step: 8, title: Y reports DA in time, stm: $Y, at: T4 = T3+3s, send: {STM-15: DA},
       forbid: {STM-14: any, until: end}}
    - {step: 9, stm: $Y, at: T4+1s, use: report_to_functions, with: {state: DA},
       forbid: {STM-14: FA}, within: 5s}
  end:
    {stms: {$X: {stm: CS, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $Y, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}
