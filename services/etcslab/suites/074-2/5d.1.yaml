format: 1
id: 074-2/5d.1
title: The driver's selection of another NTC takes one STM to CS and then the other to DA
source: SUBSET-074-2 v3.1.0, test case 5d.1
include: [_5.yaml]
requirements:
  onboard:
    [035/8.7.1.2, 035/10.2.1.2c, 035/10.3.2.2, 035/10.3.2.4 B4b, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.2.7,
     035/10.5.1.1a, 035/13.2.1.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 4b, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - >-
    Step 3 has STM(1) report CS to the other functions at T1+6s, 2 s before it is in CS by step 2. T3 is taken as T1+9s,
    as in 5d.2.
  - Idle messages belong to the safety layers. The case checks that each connection is open or closed.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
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
     direction: forward, cab: A, stm_isolated: false}
  setup: [{use: stand_in_ntc_x}]
  steps:
    - step: 1
      title: The driver selects NTC Y
      at: T_selected = T0
      driver: {action: select_level, level: NTC, ntc: $N}
      use: expect_change_of_level
      with: {from: T_selected, ntc: $N, limit: Ts13}
    - {step: 2, title: X reports CS and Y is ordered to DA, at: T_left = T1+8s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T2}, forbid: {STM-14: any, until: end}}
    - {step: 2, at: T_left, use: expect_objects_deleted, with: {from: T_left}}
    - {step: 3, at: T3 = T1+9s, use: report_to_functions, with: {state: CS}}
    - {step: 5, title: Y reports DA in time, stm: $Y, at: T2+3s, send: {STM-15: DA},
       forbid: {STM-14: any, until: end}}
    - {step: 6, stm: $Y, at: T2+4s, use: report_to_functions, with: {state: DA},
       forbid: {STM-14: FA}, within: 5s}
    - {step: 4, at: T3+5s, use: close_functions}
  end:
    {stms: {$X: {stm: CS, biu: closed, tiu: closed, dmi: closed, jd: closed},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $N, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  variants: {part: [old, new]}
  parameters: {state: {depending_on: $part, old: DA, new: CS}}
  needs: {connections: {reference: [biu, tiu, dmi1, jd]}, closes_in_cs: {reference: [biu, dmi1]}}
  start: {stm: $state, mode: SN, level: NTC, ntc: {depending_on: $part, old: $X, new: $Y}, train: standstill}
  setup:
    - {use: bring_stm_to, with: {state: $state, train: standstill}}
    - {when: {part: old}, use: expect_connections}
  steps:
    - {when: {part: old}, step: old, use: old_stm_leaves}
    - {when: {part: new}, step: new, use: new_stm_takes_over}
  end: {stm: {depending_on: $part, old: CS, new: DA}, control: open}
