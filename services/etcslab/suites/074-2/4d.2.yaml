format: 1
id: 074-2/4d.2
title: At the border to level 1 during a national trip, the train is tripped and the STM goes to CS
source: SUBSET-074-2 v3.1.0, test case 4d.2
include: [_4.yaml]
requirements:
  onboard: [035/8.7.1.2, 035/10.3.2.2, 035/10.3.2.4 B4a, 035/10.3.2.6, 035/10.3.2.7 B4a, 035/10.5.1.1a,
    035/10.13.1.1, 035/13.2.1.2, 026/4.6.3 38]
  stm: [035/8.7.1.2, 035/9.2.1.1, 035/9.2.1.2 4a, 035/9.3.1.4c]
deviations:
  - The cycle of the trip reports is not given. It is 2 s, as in 4g.1, until the STM reports CS.
  - >-
    Idle messages belong to the safety layers. The checks are that STM Control stays connected, and the others end
    closed.
  - >-
    The STM's reports to the other functions and its closes are both optional. By SUBSET-035 §9.3.1.4c, a connection
    that is still open after Ts4 must have had the report within Ts3.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - >-
    The preliminary case runs without its pauses, and with the deviations of 4pre.1. The border group is read at once,
    before the train has reached the announced location.

start: {stm: DA, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

messages:
  message_3: {STM-5: {M_LEVEL: L1, M_MODESTM: TR}, STM-14: CS}

onboard:
  setup: [{use: preliminary_case_1}]
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed},
          shows: [button, indicator, stm_text, supervision, sound]}
  end: {control: open, dmi: closed, tiu: closed, biu: closed, jd: closed, emergency_brake: true}
  steps:
    - {step: 1, title: The STM reports a trip, at: T0, every: {name: trip, period: 2s, send: trip_report}}
    - step: 2
      title: The train passes the border to level 1
      at: T0+3s
      send: border
      expect:
        - {message: message_3, mark: T2, clause: 035/10.3.2.4 B4a}
        - {state: {mode: TR, level: L1, shows_no: {kind: [button, indicator, stm_text, supervision, sound]}},
           clause: 035/13.2.1.2}
      within: 5s
    - {step: 3, title: The STM reports CS, at: T3 = T2+8s, stop: trip, send: {STM-15: CS},
       forbid: order_fa, within: 5s}
    - {step: 4, at: T3+1s, use: report_cs_to_functions}
    - {step: 5, at: T3+1s+5s, use: close_functions}

stm:
  needs: {connections: {reference: [tiu, biu, dmi1, jd]}, national_trip: true}
  end: {control: open}
  steps:
    - {step: 1, title: It trips the train, at: T0, use: start_national_trip, mark: T_tripped}
    - {step: 1, at: T_tripped, expect: trip_report, since: T0, within: Ts6, mark: T1, clause: 035/9.2.1.3}
    - {step: 2, title: It is ordered to CS, at: ORDER = T1+8s, send: message_3, expect: {STM-15: CS}, within: 10s,
       clause: 035/9.2.1.2 4a}
    - {step: 2, at: now, use: watch_other_functions}

end: {stm: CS, mode: TR, level: L1, train_data: unchanged, direction: unchanged, cab: unchanged, stm_isolated: false}
