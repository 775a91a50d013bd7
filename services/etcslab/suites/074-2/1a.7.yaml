format: 1
id: 074-2/1a.7
title: In NL, an STM goes from CO through CS to DA without train data
source: SUBSET-074-2 v3.1.0, test case 1a.7
include: [_1.yaml]
requirements:
  onboard: [035/10.1.1.1, 035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2c, 035/10.5.1.1a, 035/10.3.3.1,
            035/10.3.2.2, 035/10.3.2.4 A4a, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.2.7]
  stm: [035/8.3.1.4, 035/9.2.1.1, 035/9.2.1.2 4a, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - >-
    An on-board with a valid position and level does not ask for the level (SUBSET-026 §5.4.3.2 D2). The driver then
    selects it from the main window.
  - The source's time 0 is T0 here, and its T0 is Ta.
  - The look-up table gives STM X for the NID_NTC that the lab calls Z, so that an on-board which ignores it fails.
  - The stored level is 1 and has to be confirmed, so that it is known not to be NTC X.
  - No step checks SUBSET-035 §10.3.3.1, which the source lists. Step 4 forbids an order to DA before the report of CS.
  - The STM's step 1 is limited by Ts7, which is the on-board's. Ts20, which is defined for it, is used.
  - No other DMI channel is to be connected at the end. An STM may keep one (SUBSET-035 §13.3.1.3), so it is not checked.

start: {stm: CO, mode: SB, level: L1, train: standstill, cab: A, stm_isolated: false}

messages:
  message_1: {STM-13: CS, STM-15: CO}
  message_2: {STM-15: CS}
  message_4: {STM-15: DA}
  message_5a: {message: ntc_status, with: {mode: SB}}
  message_5: {message: ntc_status, with: {mode: NL}}
  message_6: {STM-14: CS}
  message_8: {STM-14: DA}

onboard:
  parameters: {ntc: $Z}
  needs: {installed_stms: {includes: $X}, ntc_table: {includes: {$ntc: [$X]}}}
  start: {window: [level, main], non_leading: true}
  setup:
    - {use: reach_level_selection, with: {state: CO}}
    - inputs: {non_leading: true}
  steps:
    - step: 1
      title: The driver selects level NTC
      at: T0
      driver: {action: select_level, level: NTC, ntc: $ntc}
      expect: {state: {window: {not: level}}}
      within: 2s
      forbid: {STM-14: FA, until: end}
    - {step: 2, title: The STM is told, at: T0, expect: message_5a, within: Ts3, clause: 035/10.5.1.1a}
    - {step: 3, title: The driver selects NL, at: T0+10s, driver: non_leading, expect: message_5, within: Ts3, mark: Ta,
       clause: 035/10.5.1.1a}
    - {step: 4, title: The STM requests CS, at: Ta+1s, send: message_1, expect: message_6, within: Ts17, mark: T1,
       clause: 035/10.3.2.4 A4a}
    - {step: 4, title: No order to DA before the report, at: T1, forbid: {message: message_8, since: T0}, within: 7.5s,
       clause: 035/10.3.3.1}
    - {step: 5, title: It reports CS, at: T1+8s, send: message_2, expect: message_8, within: Ts15, mark: T2,
       clause: 035/10.3.2.4 A9}
    - {step: 6, title: DA is reported late but in time, at: T2+4s, send: message_4}
    - {step: 7, title: The STM connects to the DMI, at: T2+4.5s, use: connect_function, with: {function: dmi}}
    - {step: 8, at: T2+6s, use: request_dmi_objects}
  end: {dmi: open}

stm:
  parameters: {ntc: $X}
  setup:
    - {use: prepare, with: {x: CO, mode: SB, level: L1}}
    # The odometer parameters are configuration data, and come every 5 s, 059 §5.2.11.3.
    - wait: 5s
  steps:
    - {step: 1, title: The mode becomes NL, at: T0, send: message_5, expect: message_1, within: Ts20, mark: Ta,
       clause: 035/8.3.1.4}
    - {step: 2, title: The STM is ordered to CS, at: Ta+1s, send: message_6, expect: message_2, within: 10s, mark: T1,
       clause: 035/9.2.1.2 4a}
    - {step: 3, title: It is ordered to DA, at: T1+0.5s, send: message_8, expect: message_4, within: 5s,
       clause: 035/9.2.1.2 9}

end: {stm: DA, mode: NL, level: NTC, ntc: $ntc, train: standstill, stm_isolated: false}
