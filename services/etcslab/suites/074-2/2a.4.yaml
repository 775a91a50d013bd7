format: 1
id: 074-2/2a.4
title: A connection to another function fails twice, and succeeds after a pause
source: SUBSET-074-2 v3.1.0, test case 2a.4
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1, 035/6.2.1.1a, 035/6.4.1.1, 035/7.1.1.3, 035/7.1.2.2b, 035/7.1.2.3, 035/8.2.1.5, 035/10.1.1.4,
            035/10.1.1.5b, 035/10.3.2.2, 035/10.3.2.4 A1, 035/10.5.1.1b, 035/10.6.1.1b, 035/16.2.1.2]
  stm: [035/6.2.1.1, 035/6.4.1.1, 035/7.1.1.2, 035/7.1.1.3, 035/7.1.2.3, 035/8.2.1.3, 035/8.2.1.4, 035/9.2.1.1,
        035/9.2.1.2 1, 035/9.3.1.3b, 035/9.3.1.4b, 035/16.2.1.2]
deviations:
  - >-
    The source lists §10.5.1.1a where it tests §10.5.1.1b. §7.1.1.2 and §7.1.1.3 are added for the STM, whose retries it
    tests.
  - >-
    On-board: the function is the TIU. The data need of step 2 comes in the order of its time, after step 4.
  - Message 6 says that no data are needed. An STM under test must state the need that its supplier declares.
  - >-
    STM: one execution is added in which the function closes the first two attempts, so that the 10 s count from a known
    failure. The source's attempts are only left unanswered.
  - Which DMI channel is active depends on the on-board's configuration, so any is accepted where the source names one.
  - >-
    On-board: step 2 puts STM-31 and STM-30 under Ts11. They take Ts10, as in the table of delays.
  - >-
    STM: the third attempt may come 20 ms early, since the bus may delay the second by as much (SUBSET-035 §6.1.1.3g).
    Step 6 has no duration, and the connection has to last for Ts7.

parameters: {mode: FS, level: L1, cab: A}

messages:
  message_7A: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}, STM-15: 11, connection: tiu}
  attempt: {message: stm_version, connection: $function}

onboard:
  start: {stm: NP, mode: FS, level: L1, train_data: valid, cab: A, stm_isolated: false}
  steps:
    - {step: 1, title: The STM connects, at: T0, power: {stm: on},
       open: {connection: control, safety_level: 4}, send: power_on_request,
       expect: control_version, within: Ts9, mark: T0a, clause: 035/7.1.2.2b}
    - {step: 2, title: It is told the addresses, at: T0a, expect: any_addresses, within: Ts11, mark: Ta,
       clause: 035/10.1.1.4}
    - {step: 2, title: "It is told the mode, level, DMI channel and language", at: T0a,
       expect: [status, any_settings], within: Ts10, mark: Tm, clause: "035/10.5.1.1b, 035/10.1.1.5b, 035/10.6.1.1b"}
    - {step: 3, title: A request to the TIU has a spare state, at: "T2 = max(Ta, Tm)",
       forbid: {STM-1: any, connection: tiu}, until: T2+14s, clause: 058/6.1.2.13}
    - {step: 3, at: T2+0.5s, send: message_7A}
    - {step: 4, title: So has the second, at: T2+2s, send: message_7A}
    - {step: 2, title: It needs no data, at: "max(T0a+4s, T2+2s)", send: no_need}
    - {step: 5, title: The third is correct, at: T2+14s, send: open_tiu, expect: tiu_version, within: Ts9,
       clause: 035/7.1.1.3}
  end: {tiu: open, stm_isolated: false}

stm:
  variants: [{function: [tiu, biu, jd, dmi1], attempts: unanswered}, {function: tiu, attempts: refused}]
  needs:
    {connections: {includes: $function}, connects_in_co: {excludes: $function}, connects_in_hs: {excludes: $function},
     retries: true}
  start: {stm: NP, cab: A}
  setup:
    - {use: prepare}
    - {stop: serve_$function}
  steps:
    - {step: 1, title: The STM is powered and connects, at: T0, power: {stm: on}, expect: stm_version, within: Ts3,
       mark: T0a, clause: 035/8.2.1.3}
    - {step: 2, title: It tells its need for data, at: T0a+3s, send: version, expect: declared_need, within: Ts5,
       mark: T1, clause: 035/8.2.1.4}
    - {step: 3, title: It tries to connect to the function, at: T1+4s, send: [status, addresses, settings],
       expect: attempt, within: Ts6}
    - {step: 3, when: {attempts: refused}, close: $function}
    - {step: 4, title: It tries again, expect: attempt, within: Ts7, clause: 035/7.1.1.2}
    - {step: 4, when: {attempts: refused}, close: $function}
    - {step: 5, title: It pauses before the third attempt, expect: attempt, not_before: 10s-20ms, within: Ts8,
       mark: T2, clause: 035/7.1.1.3}
    - {step: 6, title: The function answers, at: T2+1s, send: {message: version, connection: $function},
       hold: {state: {$function: open}}, within: Ts7, clause: 035/7.1.2.3}
  end: {$function: open}

end: {stm: PO, mode: FS, level: L1, cab: unchanged, dmi2: closed, dmi3: closed, dmi4: closed}
