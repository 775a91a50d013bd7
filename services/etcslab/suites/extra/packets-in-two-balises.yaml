format: 1
id: extra/packets-in-two-balises
title: A group may have a TSR in each balise, and an infill reference in each
requirements: {onboard: [026/8.4.1.4.2, 026/8.4.1.4.4]}
description: >-
  What an on-board does with a packet that must not come twice is not checked. SUBSET-026 §8.4.1.4 binds the trackside, and
  no clause names a reaction. Each group has 3 s.
start: {level: L1, mode: FS, train: moving}

messages:
  two_restrictions:
    balise_group:
      balises:
        - P65: {Q_DIR: nominal, NID_TSR: 1, D_TSR: 0 m, L_TSR: 9 km, Q_FRONT: 0, V_TSR: 60 km/h}
        - P65: {Q_DIR: nominal, NID_TSR: 2, D_TSR: 0 m, L_TSR: 9 km, Q_FRONT: 0, V_TSR: 80 km/h}
  revocation:
    balise_group:
      balises:
        - P66: {Q_DIR: nominal, NID_TSR: 1}
        - P5: {Q_DIR: nominal, D_LINK: 100 m, NID_BG: 502, Q_LINKORIENTATION: nominal, Q_LINKREACTION: no_reaction,
               Q_LOCACC: 12 m,
               links: [{D_LINK: 2 km, NID_BG: 503, Q_LINKORIENTATION: nominal, Q_LINKREACTION: no_reaction, Q_LOCACC: 12 m}]}
  two_references:
    balise_group:
      NID_BG: 502
      balises:
        - packets:
            - P66: {Q_DIR: nominal, NID_TSR: 2}
            - &reference {P136: {Q_DIR: nominal, NID_BG: 503}}
            - P12: {Q_DIR: nominal, V_MAIN: 100 km/h, L_ENDSECTION: 9 km}
        - packets:
            - *reference
            - P21: {Q_DIR: nominal, D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0, gradients: [{D_GRADIENT: 10 km, Q_GDIR: uphill, G_A: end}]}

onboard:
  - {step: 1, clause: 026/8.4.1.4.2, send: two_restrictions, expect: {state: {permitted_speed: 60}}, within: 3s}
  - {step: 2, title: The first is revoked, clause: 026/8.4.1.4.2, wait: 2s, send: revocation, mark: A, within: 3s,
     expect: {state: {permitted_speed: 80}}}
  - {step: 3, title: The infill group revokes the second, clause: 026/8.4.1.4.4, at: A+97m, send: two_references, within: 3s,
     expect: {state: {permitted_speed: 100}}, hold: {state: {brake: false}}}
