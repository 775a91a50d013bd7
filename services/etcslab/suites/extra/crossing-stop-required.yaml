format: 1
id: extra/crossing-stop-required
title: A level crossing that needs a stop opens at its speed only after a stop in its stopping area
requirements: {onboard: [026/3.11.9, 026/3.12.5.3, 026/3.12.5.7, 026/5.16.1.2, 026/5.16.1.4b, 026/5.16.1.5, 026/5.16.2.1, 026/4.5.2]}
description: The stopping area begins 200 m past the group. It is so long that no train comes near a braking curve.
variants: {mode: [FS, OS, LS]}
start: {level: L1, mode: $mode, train: moving}

messages:
  crossing:
    balise_group:
      balises:
        - P88: {Q_DIR: nominal, NID_LX: 1, D_LX: 3000 m, L_LX: 50 m, Q_LXSTATUS: not_protected, V_LX: 15 km/h, L_STOPLX: 2800 m}
        - {}
  protected:
    balise_group: {balises: [{P88: {Q_DIR: nominal, NID_LX: 1, D_LX: 2500 m, L_LX: 50 m, Q_LXSTATUS: protected}}, {}]}

onboard:
  - {step: 1, title: The train stops before the stopping area, send: crossing, mark: A, use: stop_train}
  - {step: 1, clause: 026/5.16.2.1, wait: 2s, drive: &fast {speed: 20 km/h, acceleration: 1 m/s2}, until: A+240m,
     hold: {state: &free {mode: $mode, status: normal, brake: false, shows_no: level_crossing}}}
  - {step: 2, title: It stops inside, at: A+240m, use: stop_train}
  - {step: 2, clause: 026/5.16.1.4b, expect: {state: {shows: level_crossing}}, within: 3s}
  - {step: 3, title: It may run just below the crossing's speed, clause: 026/5.16.2.1, within: 8s,
     drive: &slow {speed: 12 km/h, acceleration: 1 m/s2},
     hold: {state: {status: normal, brake: false, permitted_speed: {depending_on: $mode, FS: 15, otherwise: any}}}}
  - {step: 3, title: It may not run just above, clause: 026/5.16.2.1, drive: {speed: 19 km/h, acceleration: 1 m/s2},
     expect: {state: {status: [overspeed, warning, intervention]}}, within: 5s}
  - {step: 4, title: The crossing becomes protected, clause: 026/5.16.1.5, drive: *slow, wait: 5s, send: protected,
     expect: {state: {shows_no: level_crossing}}, within: 3s}
  - {step: 4, clause: 026/3.12.5.3, wait: 3s, drive: *fast, hold: {state: *free}, within: 8s}
