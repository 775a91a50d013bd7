format: 1
id: 074-2/1a.4
title: The language is changed during a start of mission that ends in DA
source: SUBSET-074-2 v3.1.0, test case 1a.4
include: [_1.yaml]
requirements:
  onboard: [035/10.1.1.1, 035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2c, 035/10.5.1.1a, 035/10.6.1.1a,
            035/10.3.2.2, 035/10.3.2.4 B6, 035/10.3.2.4 A9, 035/10.3.2.6, 026/4.7.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - Message 5 carries mode SN while the mode is still SB. SB is expected.
  - >-
    The source has DA reported 8 s after the order and accepted, where SUBSET-035 §10.3.2.4 D16 allows 5 s. It is
    reported after 4 s.
  - The source names no languages. The set-up selects English and step 3 German.
  - Against an STM, the commands at the end are not checked, since what it commands in DA is national.
  - The source starts in the level window. With the train data valid, the driver opens it from the main window.
  - Step 4 does not say for how long no order to FA may come. It is watched for 5 s, past the time-out of D16.
  - Step 4 gives no limit for the proposal of SN. Ts7, which is defined for it, is used.
  - An STM under test decides itself when it connects to the DMI, so it need not start with that connection.

parameters: {ntc: $X}
start: {stm: CS, mode: SB, level: L1, train: standstill, train_data: valid, cab: A, stm_isolated: false}

messages:
  message_2: {message: ntc_status, with: {mode: SN}}
  message_3: {STM-14: DA}
  message_3a: {STM-5: {M_LEVEL: NTC, NID_NTC: $ntc, M_MODESTM: SB}, STM-14: HS}
  message_4: {STM-30: de}
  message_5: {message: message_3a}
  message_6: {STM-15: DA}
  message_7: {STM-15: HS}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {excludes: $ntc}}
  start: {dmi: open, tiu: open, biu: open, jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}}
  setup:
    - {use: prepare, with: {x: CS, mode: SB, level: L1, dmi: open, tiu: open, biu: open, jd: *jd}}
    - driver: {action: select_language, value: en}
  steps:
    - step: 1
      title: The driver selects level NTC
      at: Ta = T0
      driver: {action: select_level, level: NTC, ntc: $ntc}
      expect: {message: message_5, within: Ts3, mark: T1, clause: 035/10.3.2.4 B6}
    - {step: 1, title: The level window is closed, at: Ta+2s, hold: {state: {window: {not: level}}}, within: 0s}
    - {step: 2, title: The STM reports HS, at: T1+3s, send: message_7}
    - {step: 3, preparatory: true, steps: [use: need_no_data, use: enter_train_data]}
    - {step: 3, title: The driver changes the language, at: T1+10s, driver: {action: select_language, value: de},
       expect: message_4, within: Ts14, mark: T2, clause: 035/10.6.1.1a}
    - {step: 4, at: T2+3s, use: select_start}
    - step: 4
      title: The driver acknowledges SN
      driver: acknowledge
      expect:
        - {message: message_2, within: Ts9, clause: 035/10.5.1.1a}
        - {message: message_3, within: Ts8, mark: T3, clause: 035/10.3.2.4 A9}
    - {step: 4, title: DA is reported in time, at: T3+4s, send: message_6, forbid: {STM-14: FA, since: T0},
       within: 5s, clause: 035/10.3.2.4 D16}
  end:
    {emergency_brake: unchanged, service_brake: unchanged, traction_cut_off: unchanged,
     pantograph_lowered: unchanged, air_flaps_closed: unchanged, main_switch_open: unchanged,
     regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
     eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged}

stm:
  - {step: 1, title: The language changes, at: T0, send: message_4}
  - {step: 2, title: The STM is ordered to HS, at: T0+2s, send: message_3a, expect: message_7, within: 10s,
     clause: 035/9.2.1.2 6}
  - {step: 2, title: SN is acknowledged, at: T0+14s, send: message_2}
  - {step: 5, title: The STM is ordered to DA, at: T1 = T0+14.5s, send: message_3}
  - {step: 6, title: It reports DA, at: T1, expect: message_6, within: 5s, clause: 035/9.2.1.2 9}
  - step: 6
    title: It reports DA on each other connection
    for_each: {function: [tiu, biu, jd, dmi1, dmi2, dmi3, dmi4]}
    at: T1
    if: {$function: open}
    expect: {message: message_6, connection: $function}
    within: 5s
    clause: 035/9.3.1.4c

end: {stm: DA, mode: SN, level: NTC, ntc: $ntc, train: standstill, train_data: unchanged, stm_isolated: false,
      cab: unchanged, direction: unchanged, traction: unchanged, service_brake_status: unchanged,
      emergency_brake_status: unchanged}
