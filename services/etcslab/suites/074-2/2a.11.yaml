format: 1
id: 074-2/2a.11
title: An STM that does not report CS in time at the end of its start-up is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 2a.11
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1, 035/6.2.1.1, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.2.2b, 035/8.2.1.5, 035/8.2.1.6, 035/8.3.1.2,
            035/10.1.1.4, 035/10.1.1.5b, 035/10.3.2.2, 035/10.3.2.4 A1, 035/10.3.2.4 A2, 035/10.3.2.4 A4a,
            035/10.3.2.4 C16, 035/10.3.3.7, 035/10.4.1.1, 035/10.4.1.2, 035/10.4.1.4, 035/10.4.1.5, 035/10.4.1.6,
            035/10.4.1.8, 035/10.4.1.9, 035/10.5.1.1b, 035/10.6.1.1b, 035/11.1.1.1b, 035/11.1.1.1.1, 035/11.1.1.2,
            035/11.1.1.3b, 035/16.2.1.2, 035/16.3.1.4]
deviations:
  - >-
    The driver cannot enter train data in PT (SUBSET-026 §4.7.2). In PT the end of step 8 and step 9 are left out, and
    the whole table is also run in SR.
  - >-
    STM-177 and STM-178 are expected at the report of CO, within Ts20, and not with the train data (SUBSET-035
    §10.4.1.8a, §10.4.1.9a). Message 10 lists NID_DRIVER, which STM-177 does not have.
  - Steps 8 to 11 name Ts12 to Ts15, which the table of delays gives to other things. They take 5 s, 5 s, Ts18 and Ts17.
  - >-
    Message 14 ends the data entry in CO, where SUBSET-058 §7.2.17 does not allow STM-179. It is sent all the same,
    since the STM never reaches a later state and SUBSET-035 §10.7.4.5b asks for it.
  - Which DMI channel is active depends on the on-board's configuration, so any is accepted where the source names one.
  - The lab's STM opens no DMI channel but the active one, so the end condition for the others is not checked.
  - >-
    The source gives the time-out an upper limit only. An order to FA before the 10 s have passed fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - >-
    Of the train data that the driver enters, the length and the maximum speed are compared with STM-175. The others
    keep the values that the on-board proposes.

variants: {mode: [PT, SR], safety_level: [4, 2, 0]}
parameters: {level: L1, cab: A}
start: {stm: NP, mode: $mode, level: L1, train: standstill, train_data: valid, traction: false, direction: forward,
        cab: A, stm_isolated: false}

onboard:
  setup: [{use: prepare_at_rest, with: {mode: $mode, level: L1}}]
  steps:
    - {step: 1, title: The STM connects, at: T0, power: {stm: on},
       open: {connection: control, safety_level: $safety_level}, send: power_on_request,
       expect: control_version, within: Ts9, mark: Tv, clause: 035/7.1.2.2b}
    - {step: 2, title: It is told the addresses, at: Tv, expect: any_addresses, within: Ts11, mark: T0a,
       clause: 035/10.1.1.4}
    - {step: 2, title: "It is told the mode, level, DMI channel and language", at: Tv,
       expect: [status, any_settings], within: Ts10, mark: Tm, clause: "035/10.5.1.1b, 035/10.1.1.5b, 035/10.6.1.1b"}
    - {step: 2, title: It needs no data, at: T0a+2s, send: no_need}
    - {step: 3, title: It connects to the JD, when: {option_juridical_data: true}, at: T0a+2.5s, send: open_jd,
       expect: jd_version, within: Ts9, clause: 035/8.2.1.5}
    - {step: 4, title: It connects to the TIU, at: T0a+4.5s, send: open_tiu,
       expect: [{message: tiu_version, within: Ts9}, {message: tiu_data_at_rest, within: Ts15}], clause: 035/11.1.1.1}
    - {step: 5, title: It connects to the BIU, at: T0a+6.5s, send: open_biu,
       expect: [{message: biu_version, within: Ts9}, {message: biu_data, within: Ts13}], clause: 035/11.1.1}
    - {step: 6, title: It connects to the DMI, at: T0a+8s, send: open_dmi, expect: dmi_version, within: Ts9,
       clause: 035/8.2.1.5}
    - {step: 7, title: It asks for CO, at: T0a+9.5s, send: request_co, expect: {STM-14: CO}, within: Ts16, mark: T1,
       clause: 035/10.3.2.4 A2}
    - {step: 8, title: It reports CO and is given the ETCS data, at: T1+8s, send: {STM-15: CO}, expect: data_in_co,
       within: Ts20, clause: 035/10.4.1.8}
    - {step: 8, when: {option_juridical_data: true}, at: T1+8.5s, send: {STM-15: CO, connection: jd}}
    - {step: 8, at: T1+9s, send: {STM-15: CO, connection: dmi}}
    - {step: 8, at: T1+9.5s, send: {STM-15: CO, connection: biu}}
    - {step: 8, at: T1+10s, send: {STM-15: CO, connection: tiu}}
    - {step: 8, title: The odometer is there, at: Tv, expect: [{STM-9: any}, {STM-8: any}], within: Ts21,
       clause: 035/5.2.3.1}
    - {step: 8, title: The reference time is there, at: Tv, hold: {state: {bus: synchronised}}, until: end,
       clause: 035/5.3.1.1}
    - {step: 8, when: {mode: SR}, driver: open_train_data, preparatory: true}
    - {step: 8, title: The driver validates the train data, when: {mode: SR},
       driver: {action: validate_train_data, data: {length_m: "250", max_speed_kmh: "140"}},
       expect: {STM-184: start}, within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 8, when: {mode: SR}, at: Tf, expect: {STM-175: {L_TRAIN: 250, V_MAXTRAIN: 140/5}, STM-176: any},
       within: 5s, mark: T2, clause: 035/10.7.4.2}
    - {step: 9, title: The STM ends its data entry, when: {mode: SR}, at: T2+1s, send: end_of_data_entry,
       expect: {STM-184: stop}, within: 5s, clause: 035/10.7.4.3a}
    - {step: 10, wait: 1s}
    - {step: 10, title: It asks for CS, send: request_cs, expect: {STM-14: CS}, within: Ts18, mark: T4,
       clause: 035/10.3.2.4 A4a}
    - {step: 11, title: It does not answer, at: T4, expect: {STM-14: FA}, not_before: 10s-20ms, within: 10s+Ts17,
       clause: 035/10.3.2.4 C16}

end: {stm: FA, mode: $mode, level: L1, train: standstill, train_data: valid, tiu: open, biu: open, dmi: open,
      jd: {depending_on: $option_juridical_data, true: open, false: closed}, stm_isolated: false}
