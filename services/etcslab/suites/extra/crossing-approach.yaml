format: 1
id: extra/crossing-approach
title: A level crossing that is not protected is a target, which a train may pass without a stop only if told so
include: [_track.yaml]
requirements: {onboard: [026/3.12.5.6, 026/5.16.1.1, 026/5.16.1.3, 026/5.16.1.4, 026/5.16.1.5, 026/5.16.3.1, 026/5.16.3.2]}
description: >-
  Each crossing lies 600 m to 700 m past its group, and has a speed of 30 km/h. The train runs at 25 km/h. At the second
  crossing its brakes do not act.
start: {level: L1, mode: FS, train: moving}

messages:
  without_stop:
    balise_group:
      balises:
        - P88: {Q_DIR: nominal, NID_LX: 1, D_LX: 600 m, L_LX: 100 m, Q_LXSTATUS: not_protected, V_LX: 30 km/h}
        - {}
  with_stop:
    balise_group:
      balises:
        - P88: {Q_DIR: nominal, NID_LX: 2, D_LX: 600 m, L_LX: 100 m, Q_LXSTATUS: not_protected, V_LX: 30 km/h, L_STOPLX: 100 m}
        - {}

onboard:
  setup: [{use: start_known_train, with: {speed: 25}}]
  steps:
    - {step: 1, title: No stop is required, send: without_stop, mark: A}
    - {step: 1, clause: 026/5.16.3.2, at: A, hold: {state: {mode: FS, brake: false}}, until: A+830m}
    - {step: 2, title: The train is on the crossing, at: A+620m, until: A+680m,
       hold: [{state: {permitted_speed: 30}, clause: 026/5.16.3.2}, {state: {shows: level_crossing}, clause: 026/5.16.1.5}]}
    - {step: 3, title: Its front has left, at: A+680m, until: A+830m,
       expect: [{state: {permitted_speed: 100}, clause: 026/5.16.1.3}, {state: {shows_no: level_crossing}, clause: 026/5.16.1.5}]}
    - {step: 4, title: A stop is required, drive: {speed: 25 km/h, braking: 0 m/s2}, send: with_stop, mark: B}
    - {step: 4, clause: 026/5.16.1.1, expect: {state: {monitoring: TSM, displayed_target: 0}}, until: B+600m}
    - {step: 4, clause: 026/5.16.1.4a, expect: {state: {shows: level_crossing}}, within: 1.5s}
    - {step: 5, title: The train does not stop, clause: 026/5.16.1.1, expect: {state: {emergency_brake: true}}, until: B+615m}
