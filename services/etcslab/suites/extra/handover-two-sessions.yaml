format: 1
id: extra/handover-two-sessions
title: A train with two sessions reports the border to both RBCs, and keeps the accepting one
include: [_track.yaml, _radio.yaml]
requirements:
  onboard: [026/3.15.1.3.1, 026/3.15.1.3.3, 026/3.15.1.3.4, 026/3.15.1.3.7, 026/3.5.3.5.2, 026/3.5.3.13, 026/3.5.5.2,
            026/3.5.7.6, 026/5.15.1.4, 026/5.15.2.2.4.1, 027/4.2.4.10]
description: No group lies at the border, so the train goes by the announcement alone.
needs: {radio_sessions: 2}
start: {level: L2, mode: FS, train: moving}

onboard:
  setup: [{use: start_known_train, with: {level: L2}}]
  steps:
    - step: 1
      title: The order opens a second session
      send: {message: transition_order, with: {distance: 9000}}
      expect:
        - {radio-155: {}, rbc: 352/1616, clause: 026/3.15.1.3.1}
        - {radio-159: {}, rbc: 352/1616, clause: 026/3.15.1.3.1}
        - {radio-129: {P11: {L_TRAIN: 200 m}}, rbc: 352/1616, clause: 026/3.15.1.3.3}
        - {record-10: {NID_C: 352, NID_RBC: 1616}, clause: 027/4.2.4.10}
      within: 60s
    - {step: 1, clause: 026/3.5.3.5.2, forbid: {radio-156: {}}, since: T0, until: ordered}
    - {step: 2, wait: 3s, use: announce_near_border}
    - {step: 2, title: Both hear of the group, clause: 026/3.15.1.3.4, since: group, until: group+40m,
       expect: {radio-136: {}, rbc: 352/1616}}
    - {step: 3, title: The front end reaches the border, clause: 026/5.15.2.2.4.1, at: group+145m, until: group+230m,
       expect: [{radio-136: {}, rbc: 352/1515}, {radio-136: {}, rbc: 352/1616}]}
    - {step: 4, title: The rear end passes it, clause: 026/3.15.1.3.1, at: group+380m, until: group+500m,
       expect: {radio-136: {}, rbc: 352/1515}}
    - {step: 5, mark: ordered}
    - {step: 5, title: The old RBC ends its session, clause: 026/3.5.5.2, send: termination_order, within: 10s,
       expect: [{radio-156: {}, rbc: 352/1515}, {closed: radio, rbc: 352/1515}]}
    - {step: 5, title: The new one goes on, clause: 026/3.5.7.6, since: ordered, within: 3s,
       hold: {state: {radio_symbol: up}}, forbid: {radio-156: {}, rbc: 352/1616}}
    - {step: 6, preparatory: true, send: {message: termination_order, with: {rbc: 1616}}, within: 10s,
       expect: {closed: radio, rbc: 352/1616}}
    - {step: 7, title: The last known RBC is the accepting one, clause: 026/3.15.1.3.7, wait: 3s, within: 60s,
       send: {message: call_group, with: {rbc: last_known}}, expect: {radio-155: {}, rbc: 352/1616}}
