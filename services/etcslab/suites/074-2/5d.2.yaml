format: 1
id: 074-2/5d.2
title: After the driver's selection, the new STM misses its order to DA
source: SUBSET-074-2 v3.1.0, test case 5d.2
include: [_5.yaml]
requirements:
  onboard:
    [035/8.7.1.2, 035/10.2.1.2c, 035/10.3.2.2, 035/10.3.2.4 B4b, 035/10.3.2.4 A9, 035/10.3.2.4 D16, 035/10.3.2.6,
     035/10.3.2.7, 035/10.3.3.4, 035/10.3.3.8, 035/10.5.1.1a, 035/10.14.1.1, 035/13.2.1.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 4b, 035/9.3.1.4c]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - Idle messages belong to the safety layers. The case checks that each connection is open or closed.
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - The 5 s for the emergency brake count from the order to FA. The brake is forbidden until 0.5 s before the time-out.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - >-
    An STM may close any of its other connections in CS (SUBSET-035 §8.7.1.2). The report of CS is required on each that
    it declares to keep, and the close of each other one.
  - The first STM step expects the report from STM(3). It is STM(1).
  - >-
    A DMI may show that STM(2) is not available before its failure is acknowledged (SUBSET-035 §10.3.3.8). So the
    message counts from the order to DA on, and has to be there at the end.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - An STM under test need not have its other connections in CS, so they are no starting condition for STM(2).
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$N: [$Y]}}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open, dmi: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: CS, biu: open, tiu: open, dmi: open, jd: *jd}},
     mode: SN, level: NTC, ntc: $X, train: standstill, train_data: valid,
     direction: forward, cab: A, stm_isolated: false, emergency_brake: false, service_brake: false}
  setup: [{use: stand_in_ntc_x}]
  steps:
    - step: 1
      title: The driver selects NTC Y
      at: T_selected = T0
      driver: {action: select_level, level: NTC, ntc: $N}
      use: expect_change_of_level
      with: {from: T_selected, ntc: $N, limit: Ts13}
    - {step: 2, title: X reports CS and Y is ordered to DA, at: T2 = T1+8s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T3}, forbid: {STM-14: any, until: end}}
    - {step: 2, at: T2, use: expect_objects_deleted, with: {from: T2}}
    - {step: 3, at: T2+1s, use: report_to_functions, with: {state: CS}}
    - {step: 4, at: T2+5s, use: close_functions}
    - {step: 5, stm: $Y, at: T3, use: expect_time_out, with: {from: T3, limit: 5s, order: Ts23, display: Ts24},
       clause: 035/10.3.2.4 D16}
    - {step: 5, title: No brake comes meanwhile, at: T3, hold: {state: {emergency_brake: false}}, within: 4.5s}
    - {step: 5, title: The train is braked, at: T_failed, expect: {state: {emergency_brake: true}}, within: 5s,
       clause: 035/10.3.3.4}
    - {step: 6, title: "The driver acknowledges, and Y is shown as not available", at: T3+10s, driver: acknowledge,
       expect: {appears: {kind: stm_not_available, stm: $Y}}, since: T3, within: Ts22, clause: 035/10.3.3.8}
  end:
    {stms: {$X: {stm: CS, biu: closed, tiu: closed, dmi: closed, jd: closed},
            $Y: FA},
     mode: SN, level: NTC, ntc: $N, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged, shows: {kind: stm_not_available, stm: $Y}}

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
    - {when: {part: new}, step: new.1, at: T0, use: stm_is_told_level, with: {ntc: $X}}
  end: {stm: CS, control: open}
