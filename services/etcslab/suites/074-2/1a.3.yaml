format: 1
id: 074-2/1a.3
title: An STM that does not report DA at a start of mission in SN is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 1a.3
include: [_1.yaml]
requirements:
  onboard: [035/10.1.1.1, 035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2c, 035/10.5.1.1a, 035/10.3.2.2,
            035/10.3.2.4 B6, 035/10.3.2.4 A9, 035/10.3.2.4 D16, 035/10.3.2.6, 026/4.7.2]
deviations:
  - >-
    An on-board with a valid position and level does not ask for the level (SUBSET-026 §5.4.3.2 D2). The driver then
    selects it from the main window.
  - The source starts with a cab active, and then opens the desk. It starts closed, and the driver ID is confirmed.
  - The look-up table gives STM X for the NID_NTC that the lab calls Z, so that an on-board which ignores it fails.
  - Step 1 has no limit, and is given 5 s. The DMI interface shows the level window, but not the levels in it.
  - The train data is to be unchanged at the end, but step 4 has to enter it. It is valid then.
  - >-
    The table of delays counts Ts10 and Ts11 from the order to DA, and step 5 adds 5 s to Ts10. Both count from the end
    of those 5 s.
  - >-
    The source gives the time-out an upper limit only. An order to FA before the 5 s have passed fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - The failure message does not travel on the bus, so it may come up to 0.5 s before the 5 s have passed.
  - Step 4 gives no limit for the proposal of SN. Ts7, which is defined for it, is used.

parameters: {ntc: $Z}
needs: {installed_stms: {includes: $X}, ntc_table: {includes: {$ntc: [$X]}}}
start: {stm: CS, mode: SB, level: L1, train: standstill, train_data: invalid, cab: none, window: none,
        stm_isolated: false}

messages:
  message_1: {STM-5: {M_LEVEL: NTC, NID_NTC: $ntc, M_MODESTM: SB}, STM-14: HS}
  message_2: {message: ntc_status, with: {mode: SN}}
  message_3: {STM-14: DA}
  message_7: {STM-15: HS}

onboard:
  - {step: 1, title: The desk is opened, at: T0, inputs: {cab: A}, driver: enter_driver_id,
     expect: {state: {window: [level, main]}}, within: 5s, clause: 026/5.4.3.2}
  - step: 2
    title: The driver selects level NTC
    at: T0+5s
    driver: {action: select_level, level: NTC, ntc: $ntc}
    expect:
      - {state: {window: {not: level}}, within: 2s}
      - {message: message_1, within: Ts3, mark: T3, clause: 035/10.3.2.4 B6}
  - {step: 3, title: The STM reports HS, at: T3+3s, send: message_7}
  - {step: 4, preparatory: true, steps: [use: need_no_data, use: enter_train_data]}
  - {step: 4, use: select_start}
  - step: 4
    title: The driver acknowledges SN
    driver: acknowledge
    expect:
      - {message: message_2, within: Ts9, clause: 035/10.5.1.1a}
      - {message: message_3, within: Ts8, mark: T2, clause: 035/10.3.2.4 A9}
  - {step: 5, at: T2, use: time_out_of_da, with: {order: T2}}

end:
  {stm: FA, mode: SN, level: NTC, ntc: $ntc, train: standstill, train_data: valid, dmi: closed, tiu: closed,
   biu: closed, jd: closed, dmi1: closed, dmi2: closed, dmi3: closed, dmi4: closed, stm_isolated: false}
