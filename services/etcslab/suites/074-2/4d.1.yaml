format: 1
id: 074-2/4d.1
title: A national trip that was last reported 11 s before the border has no effect there
source: SUBSET-074-2 v3.1.0, test case 4d.1
include: [_4.yaml]
requirements:
  onboard: [035/8.7.1.2, 035/10.13.1.1]
deviations:
  - >-
    Idle messages belong to the safety layers. The checks are that STM Control stays connected, and the others end
    closed.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - >-
    The preliminary case runs without its pauses, and with the deviations of 4pre.1. The border group is read at once,
    before the train has reached the announced location.

start: {stm: DA, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

messages:
  message_3: {STM-5: {M_LEVEL: L1, M_MODESTM: FS}, STM-14: CS}

onboard:
  setup: [{use: preliminary_case_1}]
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed},
          shows: [button, indicator, stm_text, supervision, sound]}
  end: {control: open, dmi: closed, tiu: closed, biu: closed, jd: closed}
  steps:
    - {step: 1, title: The STM reports a trip once, at: T0, send: trip_report}
    - step: 2
      title: The train passes the border to level 1
      at: T0+11s
      send: border
      expect:
        - {message: message_3, mark: T2, clause: 035/10.13.1.1}
        - {state: {mode: FS, level: L1, shows_no: {kind: [button, indicator, stm_text, supervision, sound]}},
           clause: 035/13.2.1.2}
      within: 5s
    - {step: 3, title: The STM reports CS, at: T3 = T2+8s, send: {STM-15: CS}, forbid: order_fa, within: 10s}
    - {step: 4, at: T3+1s, use: report_cs_to_functions}
    - {step: 5, at: T3+1s+5s, use: close_functions}

end: {stm: CS, mode: FS, level: L1, train_data: unchanged, direction: unchanged, cab: unchanged, stm_isolated: false}
