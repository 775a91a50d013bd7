format: 1
id: 074-2/4a.2
title: At the border to level 1 in SN, the STM goes to CS and keeps its connections
source: SUBSET-074-2 v3.1.0, test case 4a.2
include: [_4.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 B4a, 035/10.3.2.6, 035/10.3.2.7 B4a, 035/10.5.1.1a, 035/13.2.1.2]
  stm: [035/8.7.1.2, 035/9.2.1.1, 035/9.2.1.2 4a, 035/9.3.1.4c]
deviations:
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - >-
    The preliminary case runs without its pauses, and with the deviations of 4pre.1. The border group is read at once,
    before the train has reached the announced location.

start: {stm: DA, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

messages:
  message_2: {STM-5: {M_LEVEL: L1, M_MODESTM: FS}, STM-14: CS}

onboard:
  setup: [{use: preliminary_case_1}]
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed},
          shows: [button, indicator, stm_text, supervision, sound]}
  end: {control: open, dmi: open, tiu: open, biu: open, jd: unchanged}
  steps:
    - step: 1
      title: The train passes the border to level 1
      at: T0
      send: border
      expect:
        - {message: message_2, mark: T1, clause: 035/10.3.2.4 B4a}
        - {state: {mode: FS, level: L1, shows_no: {kind: [button, indicator, stm_text, supervision, sound]}},
           clause: 035/13.2.1.2}
      within: 5s
    - {step: 2, title: The STM reports CS, at: T2 = T1+8s, send: {STM-15: CS}, forbid: order_fa, within: 5s}
    - {step: 3, at: T2+1s, use: report_cs_to_functions}

stm:
  needs: {connections: {reference: [tiu, biu, dmi1, jd]}, closes_in_cs: []}
  setup: [{use: activate_connected_stm}]
  end: {control: open}
  steps:
    - {step: 1, title: It keeps STM Control, at: T0, forbid: {closed: control, lost: any}, until: end,
       clause: 035/8.7.1.2}
    - {step: 1, title: It reports CS to each other function, at: T0, for_each: {function: [biu, tiu, dmi, jd]},
       if: {$function: open}, expect: {STM-15: CS, connection: $function}, within: Ts3, clause: 035/9.3.1.4c}
    - {step: 1, title: It is ordered to CS, at: T0, send: message_2, expect: {STM-15: CS}, within: 10s,
       clause: 035/9.2.1.2 4a}

end: {stm: CS, mode: FS, level: L1, train_data: unchanged, direction: unchanged, stm_isolated: false}
