format: 1
id: 074-2/4e.1
title: The driver selects level 0 in SN, and the STM goes to CS
source: SUBSET-074-2 v3.1.0, test case 4e.1
include: [_4.yaml]
requirements:
  onboard: [035/8.7.1.2, 035/10.3.2.2, 035/10.3.2.4 K4a, 035/10.3.2.6, 035/10.3.2.7 K4a, 035/10.5.1.1a,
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
  - The preliminary case runs without its pauses, and with the deviations of 4pre.2.

start: {stm: DA, mode: SN, level: NTC, ntc: $X, train: standstill, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

messages:
  message_1: {STM-5: {M_LEVEL: L0, M_MODESTM: UN}, STM-14: CS}

onboard:
  setup:
    - {use: activate_stm, with: {train: standstill}}
    - use: show_objects
    - inputs: {direction: forward}
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed},
          shows: [button, indicator, stm_text, supervision, sound]}
  end: {control: open, dmi: closed, tiu: closed, biu: closed, jd: closed}
  steps:
    - step: 1 and 2
      title: The driver selects level 0
      at: T0
      driver: {action: select_level, level: L0}
      expect:
        - {message: message_1, within: Ts8, mark: T1, clause: 035/10.3.2.4 K4a}
        - {state: {mode: UN, level: L0, shows_no: {kind: [button, indicator, stm_text, supervision, sound]}},
           within: Ts9, clause: 035/13.2.1.2}
    - {step: 3, title: The STM reports CS, at: T2 = T1+8s, send: {STM-15: CS}, forbid: order_fa, within: 5s}
    - {step: 4, at: T2+1s, use: report_cs_to_functions}
    - {step: 5, at: T2+1s+5s, use: close_functions}

stm:
  needs: {connections: {reference: [tiu, biu, dmi1, jd]}, closes_in_cs: {reference: [biu, dmi1]}}
  end: {control: open}
  steps:
    - {step: 1, title: It is ordered to CS, at: ORDER = T0, send: message_1, expect: {STM-15: CS}, within: 10s,
       clause: 035/9.2.1.2 4a}
    - {step: 1, at: now, use: watch_other_functions}

end: {stm: CS, mode: UN, level: L0, train_data: unchanged, cab: unchanged, stm_isolated: false}
