format: 1
id: 074-2/4e.2
title: An STM that does not report CS after the driver selects level 0 is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 4e.2
include: [_4.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 K4a, 035/10.3.2.4 C16, 035/10.3.2.6, 035/10.3.2.7 K4a, 035/10.3.3.1,
    035/10.5.1.1a, 035/10.14.1.1, 035/13.2.1.2]
deviations:
  - Step 2 names message 1 for both packets, and the tables put STM-14 in a message 2. Either grouping passes.
  - The silence after the order to FA has no duration. It is checked for 5 s.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - The preliminary case runs without its pauses, and with the deviations of 4pre.2.
  - >-
    The source gives the time-out an upper limit only. An order to FA before the 10 s have passed fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).

start: {stm: DA, mode: SN, level: NTC, ntc: $X, train: standstill, train_data: valid, cab: A,
        stm_isolated: false}

messages:
  message_1: {STM-5: {M_LEVEL: L0, M_MODESTM: UN}, STM-14: CS}

onboard:
  setup:
    - {use: activate_stm, with: {train: standstill}}
    - use: show_objects
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed},
          shows: [button, indicator, stm_text, supervision, sound]}
  end: {shows: {kind: stm_failed, stm: $X}}
  steps:
    - step: 1 and 2
      title: The driver selects level 0
      at: T0
      driver: {action: select_level, level: L0}
      expect:
        - {message: message_1, within: Ts8, mark: T1, clause: 035/10.3.2.4 K4a}
        - {state: {mode: UN, level: L0, shows_no: {kind: [button, indicator, stm_text, supervision, sound]}},
           within: Ts9, clause: 035/13.2.1.2}
    - step: 2
      title: No report comes for 10 s
      at: T1
      expect:
        - {message: order_fa, not_before: 10s-20ms, within: 10s+Ts7, mark: T2, clause: 035/10.3.2.4 C16}
        - {appears: {kind: stm_failed, stm: $X}, within: 10s+Ts5, clause: 035/10.14.1.1}
    - {step: 2, title: The STM is sent nothing more, at: T2+1ms, forbid: {STM-any: any}, within: 5s,
       clause: 035/10.3.2.3}

end: {stm: FA, mode: UN, level: L0, train_data: unchanged, cab: unchanged, stm_isolated: false}
