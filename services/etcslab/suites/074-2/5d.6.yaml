format: 1
id: 074-2/5d.6
title: The driver selects another NTC during a national trip, which the old STM ends first
source: SUBSET-074-2 v3.1.0, test case 5d.6
include: [_5.yaml]
requirements:
  onboard:
    [035/8.7.1.2, 035/10.2.1.2c, 035/10.3.2.2, 035/10.3.2.4 B4b, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.2.7,
     035/10.3.3.3, 035/10.5.1.1a, 035/10.13.1.1, 035/13.2.1.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 4b, 035/9.3.1.4b, 035/9.3.1.4c]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - >-
    The DMI has no limits in step 3. The brake indication takes 5 s. The objects take 3.5 s, since the close of step 5
    would delete them after 4 s (SUBSET-035 §13.2.1.3). The brake has to stay until step 3.
  - Idle messages belong to the safety layers. The case checks that each connection is open or closed.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - >-
    The STM has 10 s for its trip report, so the trip ends at T0+4s or at that report, whichever is later. CS is
    forbidden until then, and Ts19 and Ts20 count from then.
  - The STM's step 2 names Message 2 for the juridical function. It is Message 4.
  - >-
    An STM may close any of its other connections in CS (SUBSET-035 §8.7.1.2). The report of CS is required on each that
    it declares to keep, and the close of each other one.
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
    - {step: 1, title: The brake stays, at: T0, hold: {state: {emergency_brake: true}}, until: T_left,
       clause: 035/10.3.3.3}
    - {step: 2, title: X reports the trip again, at: T1+4s, send: trip_report,
       forbid: [{STM-14: any, stm: $X}, {STM-14: any, stm: $Y}], until: T_left}
    - {step: 3, title: X reports CS and Y is ordered to DA, at: T_left = T1+12s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T2}, forbid: {STM-14: any, until: end}}
    - {step: 3, at: T_left, use: expect_release, with: {from: T_left}, clause: 035/10.3.3.3}
    - {step: 3, at: T_left, use: expect_objects_deleted, with: {from: T_left, limit: 3.5s}}
    - {step: 4, at: T1+13s, use: report_to_functions, with: {state: CS}}
    - {step: 5, at: T1+14s, use: close_functions}
    - {step: 6, title: Y reports DA in time, stm: $Y, at: T2+3s, send: {STM-15: DA},
       forbid: {STM-14: any, until: end}}
    - {step: 7, stm: $Y, at: T2+4s, use: report_to_functions, with: {state: DA},
       forbid: {STM-14: FA}, within: 5s}
  end:
    {stms: {$X: {stm: CS, biu: closed, tiu: closed, dmi: closed, jd: closed},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $N, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  variants: {part: [old, new]}
  parameters: {state: {depending_on: $part, old: DA, new: CS}}
  needs:
    depending_on: $part
    old: {connections: {reference: [biu, tiu, dmi1, jd]}, closes_in_cs: {reference: [biu, dmi1]}, national_trip: true}
    new: {connections: {reference: [biu, tiu, dmi1, jd]}}
  start: {stm: $state, mode: SN, level: NTC, ntc: {depending_on: $part, old: $X, new: $Y}, train: standstill}
  setup:
    - {use: bring_stm_to, with: {state: $state, train: standstill}}
    - {when: {part: old}, use: expect_connections}
    - {when: {part: old}, at: T_trip = now, use: start_national_trip}
    - {when: {part: old}, expect: trip_report, since: T_trip, within: 10s}
  steps:
    - when: {part: old}
      step: old
      steps:
        - step: 1
          title: The tripped STM is ordered conditionally to CS, and reports its trip
          at: T0
          send: {message: status_and_conditional_cs, with: {ntc: $Y}}
          expect: {message: trip_report, within: 10s, mark: T_reported}
          forbid: {STM-15: {NID_STMSTATE: {not: DA}}, until: T_ending}
          clause: 035/9.2.1.2 4b
        - {step: 2, title: The trip ends, at: "T_ending = max(T0+4s, T_reported)", use: end_national_trip,
           mark: T_ended}
        - {step: 2, title: The STM reports CS, at: T_ended, expect: {STM-15: CS}, since: T_ending, within: 10s,
           clause: 035/9.2.1.2 4b}
        - {step: 2, at: T_ended, use: expect_functions_told_cs, with: {from: T_ended, since: T_ending}}
    - {when: {part: new}, step: new, use: new_stm_takes_over}
  end: {stm: {depending_on: $part, old: CS, new: DA}, control: open}
