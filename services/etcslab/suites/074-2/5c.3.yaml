format: 1
id: 074-2/5c.3
title: An association lasts until its level is left, over two borders without announcement
source: SUBSET-074-2 v3.1.0, test case 5c.3
include: [_5.yaml]
requirements:
  onboard:
    [035/8.7.1.2, 035/10.2.1.2a, 035/10.2.1.3, 035/10.3.2.2, 035/10.3.2.4 A4b, 035/10.3.2.4 A9, 035/10.3.2.6,
     035/10.3.2.7, 035/10.5.1.1a, 035/13.2.1.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 4b, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - Step 0 is added for what the comments call freezing. No STM gets an order for 5 s after STM(2) is available.
  - >-
    The source wants the old STM's objects deleted within 5 s of the border. It stays active until it reports CS
    (SUBSET-035 §10.3.3.2, §13.2.1.2), so the 5 s count from that report.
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
  - The time T+10s of the new STM is taken as T0+10s.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - The driver acknowledges the new level if asked to, or the service brake would come (SUBSET-026 §5.10.4.2).
  - >-
    An STM under test need not have its other connections in CS. Its report of DA is required on each that is open when
    it is ordered.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$X: [$Y, $X], $N: [$Y, $X]}}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open, dmi: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: CS, biu: open, tiu: open, dmi: open, jd: *jd}},
     mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false}
  setup:
    - {use: prepare, with: {x: CS, y: CO, mode: UN}}
    - use: connect_functions
    - {title: NTC X is selected while Y is not available,
       driver: {action: select_level, level: NTC, ntc: $X}, expect: {STM-14: DA}, within: 5s}
    - {send: {STM-15: DA}, use: report_to_functions, with: {state: DA}}
    - {use: set_off, with: {speed: 40}}
    - use: show_objects
    - {title: Y becomes available, stm: $Y, send: {STM-15: CO, STM-13: CS}, expect: {STM-14: CS}, within: 10s,
       mark: T_ordered}
    - {stm: $Y, at: T_back = T_ordered+1s, send: {STM-15: CS}}
    - wait: 5s
  steps:
    - {step: 0, title: X keeps NTC X, at: T0, forbid: [{STM-14: any, stm: $X}, {STM-14: any, stm: $Y}],
       since: T_back, until: T0, clause: 035/10.2.1.3}
    - step: 1
      title: The train passes the border
      at: T_border = T0
      send: {message: level_order, with: {level: NTC, ntc: $N}}
      use: expect_change_of_level
      with: {from: T_border, ntc: $N}
    - {step: 1, at: T_border+3s, use: acknowledge_if_asked}
    - {step: 2, title: X reports CS and Y is ordered to DA, at: T2 = T1+8s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T3}, forbid: {STM-14: any, until: T5}}
    - {step: 2, at: T2, use: expect_objects_deleted, with: {from: T2}}
    - {step: 3, at: T2+1s, use: report_to_functions, with: {state: CS}}
    - {step: 5, title: Y reports DA in time, stm: $Y, at: T4 = T3+4s, send: {STM-15: DA},
       forbid: {STM-14: any, until: T5}}
    - {step: 4, at: T2+5s, use: close_functions}
    - {step: 6, stm: $Y, at: T4+1s, use: report_to_functions, with: {state: DA},
       forbid: {STM-14: FA}, within: 5s}
    - step: 7
      title: The train passes a border to NTC X, which Y now serves
      at: T5 = T4+30s
      send: {message: level_order, with: {level: NTC, ntc: $X}}
      expect: [{message: status, with: {ntc: $X}, stm: $X}, {message: status, with: {ntc: $X}, stm: $Y}]
      forbid: [{STM-14: any, stm: $X, until: end}, {STM-14: any, stm: $Y, until: end}]
      within: 5s
    - {step: 7, at: T5+3s, use: acknowledge_if_asked}
  end:
    {stms: {$X: {stm: CS, biu: closed, tiu: closed, dmi: closed, jd: closed},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $X, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  variants: {part: [old, new]}
  parameters: {state: {depending_on: $part, old: DA, new: CS}}
  needs: {connections: {reference: [biu, tiu, dmi1, jd]}, closes_in_cs: {reference: [biu, tiu, dmi1, jd]}}
  start: {stm: $state, mode: SN, level: NTC, ntc: {depending_on: $part, old: $X, new: $Y}, train: moving}
  setup:
    - {use: bring_stm_to, with: {state: $state}}
    - {when: {part: old}, use: expect_connections}
  steps:
    - {when: {part: old}, step: old, use: old_stm_leaves}
    - {when: {part: old}, step: old.2, at: T1+30s, use: stm_is_told_level, with: {ntc: $X}}
    - {when: {part: new}, step: new, use: new_stm_takes_over}
    - {when: {part: new}, step: new.3, at: T0+40s, use: stm_is_told_level, with: {ntc: $Y}}
  end: {stm: {depending_on: $part, old: CS, new: DA}, control: open}
