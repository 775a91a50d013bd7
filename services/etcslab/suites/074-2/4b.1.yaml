format: 1
id: 074-2/4b.1
title: At the border to level 1 in NL, the STM goes to CS
source: SUBSET-074-2 v3.1.0, test case 4b.1
include: [_4.yaml]
requirements:
  onboard: [035/8.7.1.2, 035/10.3.2.2, 035/10.3.2.4 B4a, 035/10.3.2.6, 035/10.3.2.7 B4a, 035/10.5.1.1a,
    035/13.2.1.2]
  stm: [035/8.7.1.2, 035/9.2.1.1, 035/9.2.1.2 4a, 035/9.3.1.4c]
deviations:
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
  - The lab's STM opens no DMI channel but the active one, so the end condition for the others is not checked.

start: {stm: DA, mode: NL, level: NTC, ntc: $X, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

messages:
  message_2: {STM-5: {M_LEVEL: L1, M_MODESTM: NL}, STM-14: CS}

onboard:
  setup: [{use: preliminary_case_1, with: {mode: NL}}]
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed},
          shows: [button, indicator, stm_text, supervision, sound]}
  end: {control: open, dmi: closed, tiu: closed, biu: closed, jd: closed}
  steps:
    - step: 1
      title: The train passes the border to level 1
      at: T0
      send: border
      expect:
        - {message: message_2, mark: T1, clause: 035/10.3.2.4 B4a}
        - {state: {mode: NL, level: L1, shows_no: {kind: [button, indicator, stm_text, supervision, sound]}},
           clause: 035/13.2.1.2}
      within: 5s
    - {step: 2, title: The STM reports CS, at: T2 = T1+8s, send: {STM-15: CS}, forbid: order_fa, within: 5s}
    - {step: 3, at: T2+1s, use: report_cs_to_functions}
    - {step: 4, at: T2+1s+5s, use: close_functions}

stm:
  needs: {connections: {reference: [tiu, biu, dmi1, jd]}, closes_in_cs: {reference: [biu, dmi1]}}
  end: {control: open}
  steps:
    - {step: 1, title: It is ordered to CS, at: ORDER = T0, send: message_2, expect: {STM-15: CS}, within: 10s,
       clause: 035/9.2.1.2 4a}
    - {step: 1, at: now, use: watch_other_functions}

end: {stm: CS, mode: NL, level: L1, train_data: unchanged, direction: unchanged, cab: unchanged, stm_isolated: false}
