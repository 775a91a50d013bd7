format: 1
id: 074-2/2a.6
title: An STM that does not report CO in time is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 2a.6
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1, 035/6.2.1.1a, 035/6.4.1.1, 035/7.1.2.2b, 035/7.1.2.3, 035/8.2.1.4, 035/8.2.1.5, 035/8.2.1.6,
            035/10.1.1.4, 035/10.1.1.5b, 035/10.3.2.2, 035/10.3.2.4 A1, 035/10.3.2.4 A2, 035/10.3.2.4 C16,
            035/10.5.1.1b, 035/10.6.1.1b, 035/11.1.1.1b, 035/11.1.1.1.1, 035/11.1.1.2, 035/11.1.1.3b, 035/16.2.1.2,
            035/16.3.1.4]
deviations:
  - The versions of steps 4 to 7 have no time limit. They take Ts12.
  - Steps 5 to 8 keep their intervals, but wait for the active DMI channel where that is told after their time.
  - Which DMI channel is active depends on the on-board's configuration, so any is accepted where the source names one.
  - >-
    The source gives the time-out an upper limit only. An order to FA before the 10 s have passed fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).

parameters: {mode: SR, level: L1, cab: A}
start: {stm: NP, mode: SR, level: L1, train_data: valid, cab: A}

onboard:
  - {step: 1, title: The STM connects, at: T0, power: {stm: on},
     open: {connection: control, safety_level: 4}, send: power_on_request,
     expect: control_version, within: Ts9, mark: Tv, clause: 035/7.1.2.2b}
  - {step: 2, title: It is told the addresses, at: Tv, expect: any_addresses, within: Ts11, mark: T0a,
     clause: 035/10.1.1.4}
  - {step: 2, title: "It is told the mode, level, DMI channel and language", at: Tv,
     expect: [status, any_settings], within: Ts10, mark: Tm, clause: "035/10.5.1.1b, 035/10.1.1.5b, 035/10.6.1.1b"}
  - {step: 3, title: It needs data, at: T0a+1s, send: need}
  - {step: 4, title: It connects to the JD, when: {option_juridical_data: true}, at: T0a+1s, send: open_jd,
     expect: jd_version, within: Ts12, clause: 035/8.2.1.5}
  - {step: 5, title: It connects to the DMI, at: "Td = max(T0a+1.5s, Tm)", send: open_dmi, expect: dmi_version,
     within: Ts12, clause: 035/8.2.1.5}
  - {step: 6, title: It connects to the TIU, at: Td+0.5s, send: open_tiu,
     expect: [{message: tiu_version, within: Ts12}, {message: tiu_data, within: Ts15}], clause: 035/11.1.1.1}
  - {step: 7, title: It connects to the BIU, at: Td+1s, send: open_biu,
     expect: [{message: biu_version, within: Ts12}, {message: biu_data, within: Ts13}], clause: 035/11.1.1}
  - {step: 8, title: It asks for CO, at: Td+1.5s, send: request_co, expect: {STM-14: CO}, within: Ts16, mark: T1,
     clause: 035/10.3.2.4 A2}
  - {step: 9, title: It does not answer, at: T1, expect: {STM-14: FA}, not_before: 10s-20ms, within: 10s+Ts17,
     clause: 035/10.3.2.4 C16}

end: {stm: FA, mode: SR, level: L1, stm_isolated: false}
