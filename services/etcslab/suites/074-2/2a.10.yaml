format: 1
id: 074-2/2a.10
title: In OS an STM that needs no Specific NTC Data starts up to CS
description: >-
  The on-board's table of steps is in _2.yaml, since 2a.12 to 2a.23 share it.
source: SUBSET-074-2 v3.1.0, test case 2a.10
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1, 035/6.2.1.1, 035/6.4.1.1, 035/7.1.2.2b, 035/8.2.1.4, 035/8.2.1.5, 035/8.2.1.6, 035/8.3.1.2,
            035/10.1.1.4, 035/10.1.1.5b, 035/10.3.2.2, 035/10.3.2.4 A1, 035/10.3.2.4 A2, 035/10.3.2.4 A4a, 035/10.4.1.1,
            035/10.4.1.2, 035/10.4.1.4, 035/10.4.1.5, 035/10.4.1.6, 035/10.4.1.8, 035/10.4.1.9, 035/10.5.1.1b,
            035/10.6.1.1b, 035/11.1.1.1b, 035/11.1.1.1.1, 035/11.1.1.2, 035/11.1.1.3b, 035/16.2.1.2, 035/16.3.1.4]
  stm: [035/6.2.1.1, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.2.3, 035/8.2.1.3, 035/8.2.1.4, 035/8.3.1.3, 035/9.2.1.1,
        035/9.2.1.2 1, 035/9.2.1.2 2, 035/9.2.1.2 4a, 035/9.3.1.3b, 035/9.3.1.4, 035/16.2.1.2]
deviations:
  - >-
    Both tables stop in CO, while the path, the requirements and the end conditions lead to CS. On-board steps 9 and 10
    and STM steps 6 and 7 are added for that, with Ts18 and 10 s.
  - Message 19 says that data are needed, while the path is that of an STM that needs none. It says that none are.
  - >-
    On-board: the ETCS data are among the requirements but in no step. Step 8 expects STM-177 and STM-178 within Ts20.
    Train data are sent only when they are validated (SUBSET-035 §10.4.1.7).
  - >-
    On-board: the data need of step 2 comes in the order of its time, after step 5.
  - >-
    On-board: an STM's address follows from its NID_STM, so each further address needs that STM to be installed.
  - Which DMI channel is active depends on the on-board's configuration, so any is accepted where the source names one.
  - >-
    STM: the connections of step 2 take Ts6, where the source names Ts7, the time between two attempts. STM-31 and
    STM-30 are sent with the addresses.
  - >-
    STM: messages 25 and 26 give CO the value 1, which is PO. The report is expected on the JD connection too
    (SUBSET-035 §9.3.1.4c).
  - >-
    STM: a request for another connection is printed with PO. Within Ts6 it may have been ordered on, and then reports
    that state.
  - The lab's STM opens no DMI channel but the active one, so the end condition for the others is not checked.
  - >-
    STM: step 5 has no output. It waits for the report of CO, as the STM may repeat its request until then. No state may
    be requested for 5 s, since the data entry has not started (SUBSET-035 §8.3.1.3).
  - >-
    STM: a connection that it declares to open only in CO or HS is not awaited. SUBSET-035 §8.2.1.5 allows it to connect
    from PO on, and does not say when it must.

parameters: {mode: OS, level: L1, cab: A}

onboard:
  variants:
    - {safety_level: 4, address: [own, 50, 126]}
    - {safety_level: 2, address: [own, 60, 70]}
    - {safety_level: 0, address: [own, 69, 100]}
  parameters:
    # By 035 §6.4.1.2 and §6.4.1.3, with the lab's 50 + NID_STM mod 20 in the configurable range.
    nid: {depending_on: $address, own: $X, 50: 60, 60: 70, 69: 79, 70: 0, 100: 30, 126: 56}
  needs: {installed_stms: {includes: $nid}}
  start: {stm: NP, mode: OS, level: L1, train: standstill, train_data: valid, traction: false, direction: forward,
          cab: A, stm_isolated: false}
  setup: [{use: prepare_at_rest, with: {mode: OS, level: L1}}]
  steps:
    - {step: table, stm: $nid, use: start_up_to_cs, with: {mode: OS, level: L1, cab: A, safety_level: $safety_level}}
  end:
    stms:
      $nid: {stm: CS, tiu: open, biu: open, dmi: open, stm_isolated: false,
             jd: {depending_on: $option_juridical_data, true: open, false: closed}}

stm:
  needs: {needs_data: false, connections: {reference: [tiu, biu, jd, dmi1]}}
  start: {stm: NP, train: standstill, traction: false, direction: forward, cab: A}
  setup:
    - {use: prepare}
    - {inputs: {traction: false, direction: forward}}
    - {use: serve_slowly, with: {tiu_after: 1s, biu_after: 0.5s}}
  steps:
    - {step: 1, title: The STM is powered and connects, at: T0, power: {stm: on}, expect: stm_version, within: Ts3,
       mark: T0a, clause: 035/8.2.1.3}
    - {step: 2, title: It needs no data, at: T0a+1s, send: version, expect: no_need, within: Ts5, clause: 035/8.2.1.4}
    - {step: 2, title: It is told the addresses and the mode, at: Ta = T0a+5s, send: [addresses, settings, status]}
    - {step: 2, title: It connects to each function that it uses, for_each: {function: [tiu, biu, jd, dmi1]},
       when: {option_connections: $function, option_connects_in_co: {not: $function},
              option_connects_in_hs: {not: $function}},
       at: Ta, since: Ta-1ms, within: Ts6,  # It may answer before the last of those messages.
       expect: [{opened: $function, address: 2, clause: 035/6.3.1.3},
                {STM-1: {N_VERMAJOR: 4}, STM-15: [PO, CO], connection: $function, clause: 035/7.1.2.1}]}
    - {step: 3, title: It asks for CO, at: Ta, expect: request_co, within: Ts19, mark: T3}
    - {step: 4, title: It enters CO, at: To = T3+3s, send: {STM-14: CO}, expect: {STM-15: CO}, within: 10s,
       mark: T_configuring, clause: 035/9.2.1.2 2}
    - {step: 4, title: It reports that on each connection, for_each: {function: [tiu, biu, jd, dmi1]}, at: To,
       if: {$function: open}, expect: {STM-15: CO, connection: $function}, within: 10s, clause: 035/9.3.1.4c}
    - {step: 5, title: It is given the ETCS data and waits, at: "max(T3+6s, T_configuring)",
       send: [train_data, additional_data, national_values], forbid: {STM-13: any}, within: 5s, clause: 035/8.3.1.3}
    - {step: 6, title: The data entry starts and it asks for CS, send: [{STM-184: start}, train_data],
       expect: request_cs, within: 10s, clause: 035/8.3.1.3}
    - {step: 7, title: It enters CS, send: {STM-14: CS}, expect: {STM-15: CS}, within: 10s, clause: 035/9.2.1.2 4a}
  end: {stm: CS, dmi2: closed, dmi3: closed, dmi4: closed}

end: {mode: OS, level: L1, train_data: valid, traction: false, direction: unchanged, cab: unchanged}
