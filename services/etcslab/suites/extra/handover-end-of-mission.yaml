format: 1
id: extra/handover-end-of-mission
title: Between two RBCs, the train reports to both as the old one asks, and ends its mission with both
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.15.1.3.4, 026/3.15.1.3.4.1]}
needs: {radio_sessions: 2}
start: {level: L2, mode: FS}

messages:
  report_cycle:
    parameters: {time: }
    radio-24: {P58: {Q_DIR: both, T_CYCLOC: $time, M_LOC: no_group}}
    rbc: 352/1515

onboard:
  - {step: 1, use: call_accepting_rbc}
  - {step: 2, send: {message: report_cycle, with: {time: 5}}, wait: 3s}
  - {step: 2, for_each: {cycle: [1, 2]}, clause: 026/3.15.1.3.4, within: 7s,
     expect: [{radio-136: {}, rbc: 352/1515}, {radio-136: {}, rbc: 352/1616}]}
  - step: 3
    title: The driver closes the desk
    clause: 026/3.15.1.3.4.1
    inputs: {cab: none}
    expect:
      - {radio-150: {}, rbc: 352/1515}
      - {radio-150: {}, rbc: 352/1616}
      - {radio-156: {}, rbc: 352/1515}
      - {radio-156: {}, rbc: 352/1616}
    within: 10s
