format: 1
id: extra/track-condition-replaced
title: New track conditions replace those stored beyond their start, and the initial state can be resumed
include: [_track.yaml]
requirements: {onboard: [026/3.7.3.1g, 026/3.7.3.2c, 026/5.18.7.4, 026/5.20.5, 026/5.20.7, 026/5.20.8]}
description: >-
  An identifier is the number of a symbol TCnn. A platform and a change of allowed current have no symbol, and are read
  from the juridical records. Other track conditions do not replace them.
start: {level: L1, mode: FS, train: moving}

messages:
  stored:
    balise_group:
      balises:
        - P68:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_TRACKCOND: 0, L_TRACKCOND: 3000,
             M_TRACKCOND: no_magnetic_shoe_brake,
             conditions: [{D_TRACKCOND: 300, L_TRACKCOND: 1000, M_TRACKCOND: lower_pantograph}]}
          P69: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_TRACKCOND: 300, L_TRACKCOND: 100, M_PLATFORM: 7,
                Q_PLATFORM: right}
          P40: {Q_DIR: nominal, Q_SCALE: 1m, D_CURRENT: 300, M_CURRENT: 80}
        - {}
  replacement:
    balise_group:
      balises:
        - P68:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_TRACKCOND: 100, L_TRACKCOND: 3000,
             M_TRACKCOND: no_eddy_current_service}
        - {}
  initial_state:
    balise_group: {balises: [{P68: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: initial_state, D_TRACKINIT: 0}}, {}]}

onboard:
  setup: [use: start_known_train]
  steps:
    - {step: 1, title: A brake is inhibited from here on, send: stored, mark: A}
    - {step: 1, clause: 026/5.18.7.4, within: 3s,
       expect: {state: {shows: &magnetic {kind: track_condition, identifier: 13}}}}
    - {step: 2, title: Another is inhibited instead from 100 m on, at: A+40m, send: replacement, mark: B}
    - {step: 2, title: The rear is still inside the first, clause: 026/3.7.3.1g, at: B, hold: {state: {shows: *magnetic}},
       until: B+280m}
    - {step: 2, title: The pantograph stays up, clause: 026/3.7.3.1g, at: B+3s, until: end,
       hold: {state: {shows_no: {kind: track_condition, identifier: [1, 2, 3]}}}}
    - step: 2
      at: B+3s
      until: B+390m
      expect:
        - {record-45: {conditions: {contains: [{M_TRACKCOND_TI: no_eddy_current_service}]}}, clause: 026/5.20.5}
        - {record-45: {conditions: {contains: [{M_TRACKCOND_TI: current_change, M_CURRENT: 80}]}}, clause: 026/5.20.7}
        - {record-45: {conditions: {contains: [{M_TRACKCOND_TI: platform, M_PLATFORM: 7, Q_PLATFORM: right}]}},
           clause: 026/5.20.8}
    - {step: 2, clause: 026/5.18.7.4, at: B+130m, until: B+400m,
       hold: {state: {shows: &eddy_current {kind: track_condition, identifier: 15}}}}
    - {step: 3, title: The first has ended there, clause: 026/3.7.3.1g, at: B+280m,
       expect: {state: {shows_no: *magnetic}},
       until: B+390m}
    - {step: 4, title: The initial state is resumed from here on, at: B+400m, send: initial_state, mark: C}
    - {step: 4, clause: 026/3.7.3.2c, at: C, hold: {state: {shows: *eddy_current}}, until: C+180m}
    - {step: 4, clause: 026/3.7.3.2c, at: C+180m, expect: {state: {shows_no: *eddy_current}}, until: C+280m}
    - {step: 5, title: The train is told no more, clause: 026/5.20.5, at: C+280m, within: 3s,
       forbid: {record-45: {conditions: {contains: [{M_TRACKCOND_TI: no_eddy_current_service}]}}}}
