format: 1
id: 074-2/5d.4
title: After the driver's selection, both STMs miss their orders
source: SUBSET-074-2 v3.1.0, test case 5d.4
include: [_5.yaml]
requirements:
  onboard:
    [035/10.2.1.2c, 035/10.3.2.2, 035/10.3.2.4 B4b, 035/10.3.2.4 E16, 035/10.3.2.4 D16, 035/10.3.2.6, 035/10.3.2.7,
     035/10.3.3.4, 035/10.3.3.8, 035/10.5.1.1a, 035/10.14.1.1, 035/13.2.1.2]
deviations:
  - The DMI has to show the new level within 5 s of the change, where the source asks for it later or not at all.
  - >-
    The source gives a time-out an upper limit only. An order that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - >-
    The 5 s for deleting the old STM's objects count from its order to FA, as it is active until then (SUBSET-035
    §10.3.3.2).
  - The driver acknowledges the first failure, since a DMI may hold the second message back until then.
  - The 5 s for the emergency brake count from the order to FA. The brake is forbidden until 0.5 s before the time-out.
  - >-
    A DMI may show that STM(2) is not available before its failure is acknowledged (SUBSET-035 §10.3.3.8). So the
    message counts from the order to DA on, and has to be there at the end.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - An order to STM(2) is forbidden while the STM before it still has time to answer (SUBSET-035 §10.3.2.4 A6, A9).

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
    - {step: 2, at: T1, use: expect_time_out, with: {from: T1, limit: 10s, order: Ts15, display: Ts16},
       clause: 035/10.3.2.4 E16}
    - {step: 2, title: Y is ordered to DA, stm: $Y, at: T1, expect: {STM-14: DA}, not_before: 10s-20ms,
       within: 10s+Ts5, mark: T3, clause: 035/10.3.2.4 A9}
    - {step: 2, at: T_failed, use: expect_objects_deleted, with: {from: T_failed}}
    - {step: 2, title: The driver acknowledges, at: T_shown+1s, driver: acknowledge}
    - {step: 3, stm: $Y, at: T3, use: expect_time_out, with: {from: T3, limit: 5s, order: Ts23, display: Ts24},
       clause: 035/10.3.2.4 D16}
    - {step: 3, title: No brake comes meanwhile, at: T3, hold: {state: {emergency_brake: false}}, within: 4.5s}
    - {step: 3, title: The train is braked, at: T_failed, expect: {state: {emergency_brake: true}}, within: 5s,
       clause: 035/10.3.3.4}
    - {step: 4, title: "The driver acknowledges, and Y is shown as not available", at: T3+10s, driver: acknowledge,
       expect: {appears: {kind: stm_not_available, stm: $Y}}, since: T3, within: Ts22, clause: 035/10.3.3.8}
  end:
    {stms: {$X: FA, $Y: FA}, mode: SN, level: NTC, ntc: $N, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged, shows: {kind: stm_not_available, stm: $Y}}
