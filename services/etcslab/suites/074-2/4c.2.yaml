format: 1
id: 074-2/4c.2
title: An STM that does not report CS after the border to level 1 in SL is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 4c.2
include: [_4.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 B4a, 035/10.3.2.4 C16, 035/10.3.2.6, 035/10.3.2.7, 035/10.3.3.1,
    035/10.5.1.1a]
deviations:
  - The silence after the order to FA has no duration. It is checked for 5 s.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - >-
    The source gives the time-out an upper limit only. An order to FA before the 10 s have passed fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).

start: {stm: DA, mode: SL, level: NTC, ntc: $X, train: moving, train_data: invalid, direction: neutral, cab: none,
        stm_isolated: false}

messages:
  message_2: {STM-5: {M_LEVEL: L1, M_MODESTM: SL}, STM-14: CS}

onboard:
  setup: [{use: activate_stm_in_sleeping}]
  start: {dmi: closed, tiu: open, biu: closed, jd: {depending_on: $option_juridical_data, true: open, false: closed}}
  end: {dmi: closed, biu: closed}
  steps:
    - step: 1
      title: The train passes the border to level 1
      at: T0
      send: border
      expect:
        - {message: message_2, mark: T1, clause: 035/10.3.2.4 B4a}
      within: 5s
    - step: 1
      title: No report comes for 10 s
      at: T1
      expect:
        - {message: order_fa, not_before: 10s-20ms, within: 10s+Ts7, mark: T2, clause: 035/10.3.2.4 C16}
    - {step: 1, title: The STM is sent nothing more, at: T2+1ms, forbid: {STM-any: any}, within: 5s,
       clause: 035/10.3.2.3}

end: {stm: FA, mode: SL, level: L1, train_data: unchanged, direction: unchanged, cab: unchanged, stm_isolated: false}
