format: 1
id: extra/curve-temporary-end
title: The start of an OS area, or of an unsuitable route, is braked for like an EOA
include: [_curves.yaml]
requirements: {onboard: [026/3.13.8.2.2, 026/3.12.2.4, 026/5.9.3.5]}
description: >-
  The train runs at 120 km/h, and is told of such a place 300 m ahead. To stop there would take
  1.85 m/s2, so the brake is due at once, and 2 s are allowed. The train is taken not to run on 750 V with NID_CTRACTION 1023.
start: {mode: FS, level: L1, train: moving}

messages:
  os_area:
    balise_group:
      balises:
        - P12: {Q_DIR: nominal, Q_SCALE: 1m, V_MAIN: 160/5, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: 20000, Q_SECTIONTIMER: 0,
                Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
          P80: {Q_DIR: nominal, Q_SCALE: 1m, D_MAMODE: 300, M_MAMODE: OS, V_MAMODE: national, L_MAMODE: 1000, L_ACKMAMODE: 0,
                Q_MAMODE: 1}
        - {}
  unsuitable:
    balise_group:
      balises:
        - P70: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_SUITABILITY: 300, Q_SUITABILITY: traction,
                M_VOLTAGE: dc_750v, NID_CTRACTION: 1023}
        - {}
  suitable:
    balise_group: {balises: [{P70: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: initial_state, D_TRACKINIT: 0}}, {}]}

onboard:
  setup: [use: start_curves]
  steps:
    - {step: 1, title: An OS area, clause: 026/5.9.3.5, send: os_area, within: 2s,
       expect: &braked {state: {monitoring: TSM, status: intervention, displayed_target: 0, release_speed: none, brake: true}}}
    - {step: 2, title: A new authority has no such area, use: send_far_target, with: {message: target}}
    - {step: 3, title: An unsuitable route, clause: 026/3.12.2.4, send: unsuitable, expect: *braked, within: 2s}
    - {step: 4, title: The route is suitable again, send: suitable, expect: {state: {monitoring: CSM, brake: false}}, within: 2s}
    - {step: 5, use: restore_curve_values}
