format: 1
id: extra/handover-one-session
title: A train with one session calls the accepting RBC only when the old session has ended
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.15.1.3.1, 026/3.15.1.3.2, 026/3.15.1.3.3, 026/4.8.3.1, 026/5.15.3.2.5.1, 026/5.15.3.2.6.1]}
description: >-
  Two groups order a session with the accepting RBC, one in the message of the transition order and one after it.
  Exception 14 of the table in SUBSET-026 §4.8.3.1 rejects both.
needs: {radio_sessions: 1}
start: {level: L2, mode: FS, train: moving}

messages:
  both_orders:
    balise_group:
      balises:
        - P42: {Q_DIR: nominal, Q_RBC: establish, NID_C: 352, NID_RBC: 1616, NID_RADIO: short_number, Q_SLEEPSESSION: ignore}
        - P131: {Q_DIR: nominal, D_RBCTR: 9 km, NID_C: 352, NID_RBC: 1616, NID_RADIO: short_number, Q_SLEEPSESSION: ignore}

onboard:
  setup: [{use: start_known_train, with: {level: L2}}]
  steps:
    - {step: 1, clause: 026/4.8.3.1, send: both_orders, forbid: {radio-156: {}}, within: 5s}
    - {step: 2, clause: 026/4.8.3.1, send: {message: call_group, with: {rbc: 1616}}, forbid: {radio-156: {}}, within: 5s}
    - {step: 3, clause: 026/3.15.1.3.2, forbid: [{radio-156: {}}, {opened: radio}], since: T0, until: ordered}
    - {step: 3, use: announce_near_border}
    - {step: 4, title: The front end reaches the border, clause: 026/3.15.1.3.1, at: group+145m, until: group+230m,
       expect: {radio-136: {}, rbc: 352/1515}}
    - {step: 5, title: The rear end passes it, clause: 026/3.15.1.3.1, at: group+380m, until: group+500m,
       expect: {radio-136: {}, rbc: 352/1515}}
    - {step: 6, mark: ordered}
    - step: 6
      title: The old RBC ends its session
      send: termination_order
      expect:
        - {radio-156: {}, rbc: 352/1515, within: 3s, clause: 026/5.15.3.2.5.1}
        - {radio-159: {}, rbc: 352/1616, clause: 026/5.15.3.2.5.1}
        - {radio-129: {}, rbc: 352/1616, clause: 026/3.15.1.3.3}
        - {radio-136: {}, rbc: 352/1616, clause: 026/5.15.3.2.6.1}
      within: 70s
    - {step: 7, title: The accepting RBC supervises, clause: 026/5.15.3.2.6.1, wait: 3s, within: 3s,
       send: {message: speed_limit, with: {speed: 60, rbc: 1616}}, expect: {state: {permitted_speed: 60 km/h}}}
