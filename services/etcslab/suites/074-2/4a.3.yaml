format: 1
id: 074-2/4a.3
title: An STM that does not report CS after the border to level 1 in SN is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 4a.3
include: [_4.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 B4a, 035/10.3.2.4 C16, 035/10.3.2.6, 035/10.3.2.7 B4a, 035/10.3.3.1,
    035/10.5.1.1a, 035/10.14.1.1, 035/13.2.1.2]
deviations:
  - The silence after the order to FA has no duration. It is checked for 5 s.
  - >-
    The preliminary case runs without its pauses, and with the deviations of 4pre.1. The border group is read at once,
    before the train has reached the announced location.
  - >-
    The source gives the time-out an upper limit only. An order to FA before the 10 s have passed fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).

start: {stm: DA, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

messages:
  message_2: {STM-5: {M_LEVEL: L1, M_MODESTM: FS}, STM-14: CS}

onboard:
  setup: [{use: preliminary_case_1}]
  start: {dmi: open, shows: [button, indicator, stm_text, supervision, sound]}
  end: {shows: {kind: stm_failed, stm: $X}}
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
    - step: 2
      title: No report comes for 10 s
      at: T1
      expect:
        - {message: order_fa, not_before: 10s-20ms, within: 10s+Ts7, mark: T2, clause: 035/10.3.2.4 C16}
        - {appears: {kind: stm_failed, stm: $X}, within: 10s+Ts5, clause: 035/10.14.1.1}
    - {step: 2, title: The STM is sent nothing more, at: T2+1ms, forbid: {STM-any: any}, within: 5s,
       clause: 035/10.3.2.3}

end: {stm: FA, mode: FS, level: L1, train_data: unchanged, direction: unchanged, stm_isolated: false}
