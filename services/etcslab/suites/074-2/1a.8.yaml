format: 1
id: 074-2/1a.8
title: An STM that is still in CO when SN is entered is shown as not available until it reports CS
source: SUBSET-074-2 v3.1.0, test case 1a.8
include: [_1.yaml]
requirements:
  onboard: [035/10.1.1.1, 035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2c, 035/10.3.3.8]
deviations:
  - >-
    The data entry is left to identity 10. An STM in CO cannot answer it, and would fail after 10 s (SUBSET-035
    §10.7.4.9). So this one has said that it needs data, and the driver skips its entry.
  - The times 5 s and 15 s have no origin. Each counts from the step before.
  - >-
    The source ends in CS, but in SN that state is followed at once by the order to DA (SUBSET-035 §10.3.2.4 A9). The
    order is given Ts15. The STM obeys it, and ends in DA.
  - >-
    The source ends with the brakes unchanged, but SUBSET-035 §10.3.3.4 asks for the emergency brake in step 2. It is
    expected there within 5 s, and the brakes and the traction cut-off are not checked at the end.
  - Step 2 gives no limit for the proposal of SN. Ts7, which is defined for it, is used.
  - The source has a valid stored position. The train has read no balise group, so it has none, and no step needs one.

parameters: {ntc: $X}
needs: {installed_stms: {includes: $X}, ntc_table: {excludes: $ntc}}
start:
  {stm: CO, mode: SB, level: L1, train: standstill, train_data: valid, cab: A, dmi: open, tiu: open, biu: open,
   jd: {depending_on: $option_juridical_data, true: open, false: closed}, stm_isolated: false}

messages:
  message_1: {STM-13: CS, STM-15: CO}
  message_2: {STM-15: CS}
  message_3: {message: ntc_status, with: {mode: SB}}
  message_5: {message: ntc_status, with: {mode: SN}}
  message_6: {STM-14: CS}

onboard:
  setup:
    - {use: prepare, with: {mode: SB, level: L1, train_data: valid}}
    - {use: connect_stm, with: {needs_data: 1}}
    - {use: request_state, with: {state: CO}}
    - {for_each: {function: [dmi, tiu, biu]}, use: connect_function, with: {function: $function}}
    - {when: {option_juridical_data: true}, use: connect_function, with: {function: jd}}
  steps:
    - step: 1
      title: The driver selects level NTC
      at: Tl = T0
      driver: {action: select_level, level: NTC, ntc: $ntc}
      expect: {message: message_3, within: Ts3, clause: 035/10.5.1.1a}
      forbid: {STM-14: FA, until: end, clause: 035/10.3.2.2}
    - {step: 1, title: The level window is closed, at: Tl+2s, hold: {state: {window: {not: level}}}, within: 0s}
    - {step: 1, title: The train data is validated again, preparatory: true,
       driver: [open_train_data, validate_train_data, end_ntc_data], wait: 5s}
    - {step: 2, use: select_start}
    - {step: 2, title: The emergency brake is off so far, preparatory: true, hold: {state: {emergency_brake: false}},
       within: 0s}
    - step: 2
      title: The driver acknowledges SN
      driver: acknowledge
      expect:
        - {message: message_5, within: Ts9, clause: 035/10.5.1.1a}
        - {appears: {kind: stm_not_available, stm: $X}, within: Ts24, mark: Ta, clause: 035/10.3.3.8}
        - {state: {emergency_brake: true}, within: 5s, clause: 035/10.3.3.4}
    - {step: 3, title: The STM requests CS, at: Ta+15s, send: message_1, expect: message_6, within: Ts17, mark: T1,
       clause: 035/10.3.2.4 A4a}
    - step: 4
      title: It reports CS
      at: T1+3s
      whenever: {name: obey, on: {STM-14: DA}, send: {STM-15: DA}, after: 4s}
      send: message_2
      expect:
        - {disappears: {kind: stm_not_available, stm: $X}, within: Ts25, clause: 035/10.3.3.8}
        - {STM-14: DA, within: Ts15, clause: 035/10.3.2.4 A9}
    - {title: It reports DA, preparatory: true, expect: {state: {stm: DA}}, within: 5s}

end:
  {stm: DA, mode: SN, level: NTC, ntc: $ntc, train: standstill, train_data: valid, stm_isolated: false,
   shows_no: {kind: stm_not_available, stm: $X}, pantograph_lowered: unchanged, air_flaps_closed: unchanged,
   main_switch_open: unchanged, regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
   eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged,
   cab: unchanged, direction: unchanged, traction: unchanged, service_brake_status: unchanged,
   emergency_brake_status: unchanged}
