format: 1
id: extra/axle-load-modes
title: An axle load speed is supervised in OS and in LS
include: [_track.yaml, _data.yaml, _restrictions.yaml]
requirements: {onboard: [026/4.5.2]}
start: {level: L1, mode: OS, train: moving}

messages:
  profile:
    balise_group:
      balises:
        - P51: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_AXLELOAD: 0, L_AXLELOAD: 3000, Q_FRONT: no_delay,
                categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 20/5}]}
        - {}

onboard:
  setup: [{use: start_known_train, with: {mode: OS, speed: 17}}]
  steps:
    - {step: 1, send: profile, driver: toggle_limits}
    - {step: 1, clause: 026/4.5.2, use: limit_is, with: {mode: OS, speed: 20}}
    - {step: 2, title: The train goes on in LS, preparatory: true,
       steps: [{use: run_below, with: {speed: 20}}, {use: receive_authority, with: {level: L1, mode: LS}}]}
    - {step: 2, clause: 026/4.5.2, use: limit_is, with: {mode: LS, speed: 20}}
