format: 1
id: 074-2/4c.1
title: At the border to level 1 in SL, the STM goes to CS
source: SUBSET-074-2 v3.1.0, test case 4c.1
include: [_4.yaml]
requirements:
  onboard: [035/8.7.1.2, 035/10.3.2.2, 035/10.3.2.4 B4a, 035/10.3.2.6, 035/10.3.2.7 B4a, 035/10.5.1.1a]
  stm: [035/8.7.1.2, 035/9.2.1.1, 035/9.2.1.2 4a, 035/9.3.1.4c]
deviations:
  - >-
    Idle messages belong to the safety layers. The checks are that STM Control stays connected, and the others end
    closed.
  - >-
    The STM's reports to the other functions and its closes are both optional. By SUBSET-035 §9.3.1.4c, a connection
    that is still open after Ts4 must have had the report within Ts3.
  - An STM under test decides itself whether it connects to the DMI and the BIU, so it may start with them open.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).

start: {stm: DA, mode: SL, level: NTC, ntc: $X, train: moving, train_data: invalid, direction: neutral, cab: none,
        stm_isolated: false}

messages:
  message_2: {STM-5: {M_LEVEL: L1, M_MODESTM: SL}, STM-14: CS}

onboard:
  setup: [{use: activate_stm_in_sleeping}]
  start: {dmi: closed, tiu: open, biu: closed, jd: {depending_on: $option_juridical_data, true: open, false: closed}}
  end: {control: open, dmi: closed, tiu: closed, biu: closed, jd: closed}
  steps:
    - step: 1
      title: The train passes the border to level 1
      at: T0
      send: border
      expect:
        - {message: message_2, mark: T1, clause: 035/10.3.2.4 B4a}
      within: 5s
    - {step: 2, title: The STM reports CS, at: T2 = T1+8s, send: {STM-15: CS}, forbid: order_fa, within: 10s}
    - {step: 3, at: T2+1s, use: report_cs_to_functions, with: {functions: [tiu]}}
    - {step: 4, at: T2+1s+5s, use: close_functions,
       with: {functions: {depending_on: $option_juridical_data, true: [tiu, jd], false: [tiu]}}}

stm:
  needs: {connections: {reference: [tiu, jd]}}
  setup: [{use: activate_stm_in_sleeping}]
  end: {control: open}
  steps:
    - {step: 1, title: It is ordered to CS, at: ORDER = T0, send: message_2, expect: {STM-15: CS}, within: 10s,
       clause: 035/9.2.1.2 4a}
    - {step: 1, at: now, use: watch_other_functions}

end: {stm: CS, mode: SL, level: L1, train_data: unchanged, direction: unchanged, cab: unchanged, stm_isolated: false}
