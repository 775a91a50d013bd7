format: 1
id: extra/radio-hole-connection
title: A connection that is lost in a radio hole is not shown as failed, and is set up again only at its end
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.5.4.1, 026/3.5.4.4, 026/3.5.7.5]}
description: >-
  The hole lies 100 m to 400 m past its group. However the front end is judged, it is inside from 140 m to 325 m, and has
  left by 470 m. The RBC would accept a call all that time, but for the first second.
start: {level: L2, mode: FS, train: moving, radio_symbol: up}

onboard:
  setup: [{use: start_known_train, with: {level: L2}}]
  steps:
    - {step: 1, use: report_new_group}
    - {step: 1, send: {radio-24: {P68: {Q_DIR: nominal, D_TRACKCOND: 100 m, L_TRACKCOND: 300 m, M_TRACKCOND: radio_hole}}}}
    - {step: 2, title: The connection is lost, at: group+150m, rbc: {connect: false}, mark: lost}
    - {step: 2, at: lost+1s, rbc: {connect: true}}
    - {step: 2, clause: 026/3.5.4.4, forbid: {opened: radio}, since: lost, until: group+325m}
    - {step: 3, clause: 026/3.5.7.5, at: lost+3s, hold: {state: {radio_symbol: none}}, until: group+325m}
    - step: 4
      title: The front end leaves the hole
      at: group+325m
      expect: [{opened: radio, clause: 026/3.5.4.4}, {state: {radio_symbol: up}, clause: 026/3.5.7.5}]
      forbid: {radio-155: {}, until: end, clause: 026/3.5.4.1}
      within: 15s+60s
    - {step: 5, use: still_in_session}
