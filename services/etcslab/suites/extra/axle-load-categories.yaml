format: 1
id: extra/axle-load-categories
title: A train keeps the lowest speed that is given for its axle load category or a lower one
include: [_track.yaml]
requirements: {onboard: [026/3.11.4.3, 026/3.11.4.4, 026/3.11.4.6, 026/3.7.3.2b, 026/4.5.2]}
description: >-
  The train's category is C2, and the line speed is 100 km/h. Each section allows more than the one before it, so no
  braking curve lowers the permitted speed.
start: {level: L1, mode: FS, train: moving}

messages:
  profile:
    balise_group:
      balises:
        - P51:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_AXLELOAD: 0, L_AXLELOAD: 100, Q_FRONT: no_delay,
             categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 65/5}, {M_AXLELOADCAT: B1, V_AXLELOAD: 50/5},
                          {M_AXLELOADCAT: C2, V_AXLELOAD: 60/5}],
             restrictions: [{D_AXLELOAD: 100, L_AXLELOAD: 150, Q_FRONT: train_length_delay,
                             categories: [{M_AXLELOADCAT: C2, V_AXLELOAD: 70/5}]},
                            {D_AXLELOAD: 400, L_AXLELOAD: 300, Q_FRONT: no_delay,
                             categories: [{M_AXLELOADCAT: C3, V_AXLELOAD: 45/5}]}]}
        - {}
  long_section:
    balise_group:
      balises:
        - P51: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_AXLELOAD: 0, L_AXLELOAD: 3000, Q_FRONT: no_delay,
                categories: [{M_AXLELOADCAT: A, V_AXLELOAD: 60/5}]}
        - {}
  initial_state:
    balise_group: {balises: [{P51: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: initial_state, D_TRACKINIT: 100}}, {}]}

onboard:
  setup: [use: start_known_train]
  steps:
    - {step: 1, send: profile, mark: A}
    - {step: 1, title: A lower category has the lowest speed, clause: 026/3.11.4.3, at: A+3s,
       hold: {state: {mode: FS, permitted_speed: 50}}, until: A+80m}
    - {step: 2, title: The front ends the first section and the rear the second, clause: 026/3.11.4.6, at: A+170m,
       hold: {state: {permitted_speed: 70}}, until: A+430m}
    - {step: 3, title: The third is only for heavier trains, clause: 026/3.11.4.4, at: A+555m,
       hold: {state: {permitted_speed: 100}}, until: A+620m}
    - {step: 4, title: A long section begins, at: A+620m, send: long_section, expect: {state: {permitted_speed: 60}},
       within: 3s, clause: 026/3.11.4.3}
    - {step: 5, title: The initial state is resumed 100 m on, wait: 1s, send: initial_state, mark: B}
    - {step: 5, clause: 026/3.7.3.2b, at: B, hold: {state: {permitted_speed: 60}}, until: B+80m}
    - {step: 5, clause: 026/3.7.3.2b, at: B+80m, expect: {state: {permitted_speed: 100}}, until: B+170m}
