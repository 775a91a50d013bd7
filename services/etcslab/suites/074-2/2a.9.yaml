format: 1
id: 074-2/2a.9
title: In TR an STM that needs Specific NTC Data starts up to CO
source: SUBSET-074-2 v3.1.0, test case 2a.9
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1, 035/6.2.1.1, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.2.2b, 035/8.2.1.5, 035/8.2.1.6, 035/8.3.1.2,
            035/10.1.1.4, 035/10.1.1.5b, 035/10.3.2.2, 035/10.3.2.4 A1, 035/10.3.2.4 A2, 035/10.4.1.1, 035/10.4.1.2,
            035/10.4.1.4, 035/10.4.1.5, 035/10.4.1.6, 035/10.4.1.8, 035/10.4.1.9, 035/10.5.1.1b, 035/10.6.1.1b,
            035/11.1.1.1b, 035/11.1.1.1.1, 035/11.1.1.2, 035/11.1.1.3b, 035/16.2.1.2, 035/16.3.1.4]
  stm: [035/6.2.1.1, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.1.2, 035/7.1.2.1, 035/7.1.2.3, 035/8.2.1.3, 035/8.2.1.4,
        035/8.3.1.3, 035/8.3.1.5, 035/9.2.1.1, 035/9.2.1.2 1, 035/9.2.1.2 2, 035/9.3.1.3b, 035/9.3.1.4b, 035/16.2.1.2]
deviations:
  - >-
    On-board: at T1+4s step 3 would follow the request for CO, and the STM be ordered to FA (SUBSET-035 §10.3.2.4 L16).
    It comes at T3+0.5s. Steps 6 to 8 wait for step 5, whose state they report.
  - >-
    On-board: STM-175 and STM-176 are not required in CO, since train data are sent when they are validated (SUBSET-035
    §10.4.1.7, §10.7.3.3c), which cannot be done in TR.
  - >-
    On-board: the end conditions have the other DMI channels established, although no step opens them. They are not
    checked.
  - >-
    STM: times without a unit are taken as seconds. The order to CO waits for the addresses, which only an STM in PO may
    be sent (SUBSET-058 §7.2.1).
  - >-
    STM: the table stops before the request for DE that the header and messages 17 and 25 describe. Step 6 adds it, with
    the 10 s of SUBSET-035 §10.7.4.9.
  - >-
    STM: the source lets it open a connection later. Those that its option `connections` names must come within Ts6,
    unless it declares that it opens them in CO or HS.
  - >-
    STM: the source asks only for a compatible version. It is run with the minor numbers 0 and 1.
  - >-
    STM: step 5 has no output. No state may be requested for 6 s, since the data entry has not started (SUBSET-035
    §8.3.1.5). The reports of CO on the other connections take the 10 s of step 4.
  - The conditions on the BIU commands are left to a monitor, which allows STM-128 only in DA (SUBSET-058 §7.8.1).

parameters: {mode: TR, level: L1, cab: A}

onboard:
  variants: {safety_level: [4, 2, 0]}
  start: {stm: NP, mode: TR, level: L1, train: standstill, traction: false, direction: forward, cab: A,
          stm_isolated: false}
  setup: [{use: prepare_at_rest, with: {mode: TR, level: L1}}]
  steps:
    - {step: 1, title: The STM connects, at: T0, power: {stm: on},
       open: {connection: control, safety_level: $safety_level}, send: power_on_request,
       expect: control_version, within: Ts9, mark: T1, clause: 035/7.1.2.2b}
    - {step: 2, title: It is told the addresses, at: T1, expect: any_addresses, within: Ts11, mark: T2,
       clause: 035/10.1.1.4}
    - {step: 2, title: "It is told the mode, level, DMI channel and language", at: T1,
       expect: [status, any_settings], within: Ts10, mark: T3, clause: "035/10.5.1.1b, 035/10.1.1.5b, 035/10.6.1.1b"}
    - {step: 3, title: It needs data, at: T3+0.5s, send: need}
    - {step: 4, title: It asks for CO, at: T3+1s, send: request_co, expect: {STM-14: CO}, within: Ts16, mark: T4,
       clause: 035/10.3.2.4 A2}
    - {step: 5, title: It reports CO, at: T5 = T4+8s, send: {STM-15: CO},
       forbid: {STM-14: FA, since: T0, until: end}, clause: 035/10.3.2.4 C16}
    - {step: 6, title: It connects to the JD, when: {option_juridical_data: true}, at: "max(T2+9.5s, T5)",
       send: open_jd, expect: jd_version, within: Ts9, clause: 035/8.2.1.5}
    - {step: 7, title: It connects to the TIU, at: "max(T2+10s, T5)", send: open_tiu,
       expect: [{message: tiu_version, within: Ts9}, {message: tiu_data_at_rest, within: Ts15}], clause: 035/11.1.1.1}
    - {step: 8, title: It connects to the BIU, at: "max(T2+10.5s, T5)", send: open_biu,
       expect: [{message: biu_version, within: Ts9}, {message: biu_data, within: Ts13}], clause: 035/11.1.1}
    - {step: 9, title: It connects to the DMI, at: T2+20s, send: open_dmi, expect: dmi_version, within: Ts9,
       clause: 035/8.2.1.5}
    - {step: 9, title: It was given the ETCS data in CO, at: T5, expect: data_in_co, within: Ts20,
       clause: 035/10.4.1.8}
    - {step: 9, title: The odometer is there, at: T1, expect: [{STM-9: any}, {STM-8: any}], within: Ts21,
       clause: 035/5.2.3.1}
    - {step: 9, title: The reference time is there, at: T1, hold: {state: {bus: synchronised}}, until: end,
       clause: 035/5.3.1.1}
  end: {tiu: open, biu: open, dmi: open, jd: {depending_on: $option_juridical_data, true: open, false: closed}}

stm:
  variants: {minor: [0, 1]}
  needs: {needs_data: true, connections: {reference: [tiu, biu, jd, dmi1]}}
  start: {stm: NP, train: standstill, traction: false, direction: forward, cab: A}
  setup:
    - {use: prepare}
    - {inputs: {traction: false, direction: forward}}
    - {use: serve_slowly, with: {tiu_after: 5s, biu_after: 5s, minor: $minor}}
  steps:
    - {step: 1, title: The STM is powered and connects, at: T0, power: {stm: on}, expect: stm_version, within: Ts3,
       mark: T1, clause: 035/8.2.1.3}
    - {step: 2, title: It needs data, at: T1+1s, send: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: $minor}}, expect: need,
       forbid: {closed: control}, within: Ts5, clause: 035/8.2.1.4}
    - {step: 3, title: It is told the mode and asks for CO, at: T1+1.5s, send: [status, settings], expect: request_co,
       within: Ts19, mark: T4}
    - {step: 2, title: It is told the addresses, at: Ta = T1+2s, send: [addresses, settings]}
    - {step: 2, title: It connects to each function that it uses, for_each: {function: [tiu, biu, jd, dmi1]},
       when: {option_connections: $function, option_connects_in_co: {not: $function},
              option_connects_in_hs: {not: $function}},
       at: Ta, since: Ta-1ms, within: Ts6,  # It may answer before the last of those messages.
       expect: {STM-1: {N_VERMAJOR: 4}, STM-15: [PO, CO], connection: $function}, clause: 035/7.1.2.1}
    - {step: 4, title: It enters CO, at: "To = max(T4, Ta)+0.5s", send: {STM-14: CO}, expect: {STM-15: CO},
       within: 10s, mark: T5, clause: 035/9.2.1.2 2}
    - {step: 5, title: It is given the ETCS data and waits, at: T5+0.5s,
       send: [train_data, additional_data, national_values], forbid: {STM-13: any}, within: 6s, clause: 035/8.3.1.5}
    - {step: 5, title: It has reported CO on each connection, for_each: {function: [tiu, biu, jd, dmi1]},
       if: {$function: open}, expect: {STM-15: CO, connection: $function}, since: To, until: To+10s,
       clause: 035/9.3.1.4c}
    - {step: 6, title: The data entry starts and it asks for DE, send: [{STM-184: start}, train_data],
       expect: request_de, within: 10s, clause: 035/8.3.1.5}

end: {stm: CO, mode: TR, level: L1, train: standstill, train_data: valid, direction: forward, cab: A,
      stm_isolated: false}
