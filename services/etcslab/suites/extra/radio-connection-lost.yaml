format: 1
id: extra/radio-connection-lost
title: A lost connection is shown after 45 s and set up again, with a new session after five minutes
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.5.3.4f, 026/3.5.4.1, 026/3.5.4.2, 026/3.5.4.2.1, 026/3.5.4.3, 026/3.5.7.3, 026/3.5.7.5]}
description: >-
  The timer of the symbol starts with the first new call, for which 3 s are allowed. The first loss lasts for about 50 s, and
  the second for 305 s.
start: {level: L2, mode: FS, radio_symbol: up}

onboard:
  - {step: 1, title: The RBC drops the connection and refuses calls, clause: 026/3.5.7.5, rbc: {connect: false},
     hold: {state: {radio_symbol: up}}, within: 43s}
  - {step: 2, clause: 026/3.5.7.3, expect: {state: {radio_symbol: failed}}, within: 7s}
  - step: 3
    title: The RBC accepts calls again
    rbc: {connect: true}
    expect: [{opened: radio, clause: 026/3.5.4.2}, {state: {radio_symbol: up}, clause: 026/3.5.7.5}]
    forbid: {radio-155: {}, until: lost, clause: 026/3.5.4.1}
    within: 60s
  - {step: 4, use: still_in_session}
  - {step: 5, title: The connection is lost for longer, rbc: {connect: false}, mark: lost}
  - step: 6
    at: lost+305s
    rbc: {connect: true}
    expect:
      - {opened: radio, clause: 026/3.5.4.3}
      - {radio-155: {}, clause: 026/3.5.4.2.1}
      - {radio-159: {}, clause: 026/3.5.3.4f}
    within: 60s
