format: 1
id: 074-2/4pre.1
title: Level 1 is announced in level NTC, and the active STM's objects are shown
source: SUBSET-074-2 v3.1.0, test case 4pre.1
include: [_4.yaml]
requirements:
  onboard: [035/13.4.2.1, 035/13.4.3.2, 035/13.4.4.1, 035/13.4.5.1, 035/13.4.6.4, 026/5.10.1.3, 026/5.10.4.1]
deviations:
  - The header names no requirements. Those listed are the ones in the source's diagram.
  - >-
    At 60 km/h the train would pass the announced border, 1000 m ahead, as step 6 ends, and be tripped. It is
    announced at 1500 m, and the acknowledgement area still begins after 500 m.
  - Of the supervision information only the permitted speed is checked, and of the sound only that it is continuous.
  - A request to acknowledge more than 100 m before its area fails too.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).

variants: {mode: [SN, NL]}
start: {stm: DA, mode: $mode, level: NTC, ntc: $X, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

onboard:
  setup: [{use: activate_stm, with: {mode: $mode}}]
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed}}
  steps:
    - {step: 1, title: Level 1 is announced, at: T0, send: announcement, expect: {state: {announced_level: L1}},
       within: 5s, clause: 026/5.10.1.3}
    - {step: 1, title: No acknowledgement is asked for yet, at: T0, hold: {state: {acknowledgement: none}},
       until: T0+400m, clause: 026/5.10.4.1a}
    - {step: 2, when: {mode: SN}, at: T0+400m, expect: {state: {acknowledgement: level}}, until: T0+30s+5s,
       clause: 026/5.10.4.1a}
    - {step: 2, title: The train reaches the acknowledgement area, at: T1 = T0+30s}
    - {step: 2, when: {mode: NL}, at: T1, hold: {state: {acknowledgement: none}}, since: T0, within: 5s,
       clause: 026/5.10.4.1.1}
    - {step: 3, at: T2 = T1+6s, steps: [{when: {mode: SN}, use: acknowledge_request}]}
    - {step: 4, at: T3 = T2+6s, use: request_controls}
    - {step: 5, at: T4 = T3+10s, use: request_supervision}
    - {step: 6, at: T4+7s, use: acknowledge_request}

end: {stm: unchanged, mode: unchanged, level: unchanged, train: unchanged, train_data: unchanged, dmi: open, tiu: open,
      biu: open, jd: unchanged, direction: unchanged, cab: unchanged, stm_isolated: false}
