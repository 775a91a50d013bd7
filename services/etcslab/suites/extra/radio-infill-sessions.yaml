format: 1
id: extra/radio-infill-sessions
title: An infill unit opens and ends a session with its neighbour, and its own ends with level 1
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.9.3.6, 026/3.9.3.16]}
needs: {radio_infill: true, radio_sessions: 2}
start: {level: L1, mode: FS, train: moving}

messages:
  neighbour:
    parameters: {order: }
    radio-24: {P143: {Q_DIR: nominal, Q_RIU: $order, NID_C: 352, NID_RIU: 8, NID_RADIO: 4900000008FFFFFFh}}
    riu: 352/7
  to_level_0:  # Unlinked, since the linking names the main signal alone.
    balise_group:
      Q_LINK: 0
      balises: [{P41: {Q_DIR: nominal, D_LEVELTR: now, M_LEVELTR: L0, L_ACKLEVELTR: 0 m}}, {}]

onboard:
  - {step: 1, preparatory: true, send: {message: infill_area, with: {signal: 5000}}, within: 60s,
     expect: {radio-153: {}, riu: 352/7}}
  - step: 2
    title: The unit orders a session with its neighbour
    clause: 026/3.9.3.6
    wait: 3s
    send: {message: neighbour, with: {order: establish}}
    expect: {radio-159: {}, riu: 352/8}
    forbid: {radio-156: {}, riu: 352/7, until: leaving}
    within: 60s
  - {step: 3, title: It orders the end of that session, clause: 026/3.9.3.16, wait: 3s, within: 3s,
     send: {message: neighbour, with: {order: terminate}}, expect: {radio-156: {}, riu: 352/8}}
  - {step: 4, wait: 3s, mark: leaving}
  - {step: 4, title: The train leaves level 1, clause: 026/3.9.3.16, send: to_level_0, within: 3s,
     expect: {radio-156: {}, riu: 352/7}}
