format: 1
id: extra/track-ahead-free
title: A track ahead free request is shown between its two places, and the driver's confirmation goes to the RBC
include: [_track.yaml]
requirements: {onboard: [026/3.15.5.2, 026/3.15.5.4, 026/3.15.5.5, 026/3.15.5.6, 026/4.8.4, 027/4.2.4.11]}
start: {level: L2, mode: OS, train: moving}

messages:
  request:
    parameters: {from: , length: }
    radio-34: {M_ACK: 0, Q_SCALE: 1m, D_REF: 0, Q_DIR: nominal, D_TAFDISPLAY: $from, L_TAFDISPLAY: $length}

onboard:
  - {step: 1, use: report_new_group}
  - {step: 1, title: A request for 80 m to 180 m, clause: 026/3.15.5.2a,
     send: {message: request, with: {from: 80, length: 100}},
     hold: {state: {shows_no: track_ahead_free}}, until: group+55m}
  - {step: 1, title: The driver does not answer, at: now, until: group+210m,
     hold: {state: {mode: OS, brake: false}, clause: 026/3.15.5.5}, forbid: {radio-149: {}, clause: 026/3.15.5.4}}
  - {step: 1, clause: 026/3.15.5.2a, at: group+105m, hold: {state: {shows: track_ahead_free}}, until: group+150m}
  - {step: 1, clause: 026/3.15.5.2b, at: group+150m, expect: {state: {shows_no: track_ahead_free}}, until: group+210m}
  - {step: 2, title: A request for here, clause: 026/3.15.5.2a, at: group+210m, within: 3s,
     send: &here {message: request, with: {from: 0, length: 3000}}, expect: {state: {shows: track_ahead_free}}}
  - {step: 2, title: One for far ahead replaces it, clause: 026/3.15.5.6, within: 3s,
     send: {message: request, with: {from: 2000, length: 100}}, expect: {state: {shows_no: track_ahead_free}}}
  - {step: 3, clause: 026/3.15.5.6, send: *here, expect: {state: {shows: track_ahead_free}}, within: 3s}
  - step: 3
    title: The driver confirms
    driver: confirm_track_ahead_free
    within: 3s
    expect:
      - {state: {shows_no: track_ahead_free}, clause: 026/3.15.5.4}
      - {radio-149: {}, clause: 026/3.15.5.4}
      - {record-11: {M_DRIVERACTIONS: track_ahead_free}, clause: 027/4.2.4.11}
  - {step: 4, send: radio_authority, expect: {state: {mode: FS}}, within: 3s, preparatory: true}
  - {step: 4, title: FS rejects a request, clause: 026/4.8.4, send: *here, hold: {state: {shows_no: track_ahead_free}},
     within: 4s}
