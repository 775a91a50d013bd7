format: 1
id: extra/route-suitability
title: The driver is told of each unsuitability that is stored, and the train is tripped only where one remains
include: [_track.yaml]
requirements: {onboard: [026/3.12.2.3, 026/3.12.2.4, 026/3.12.2.8, 026/3.7.3.1h, 026/3.7.3.2d]}
description: >-
  The train has category C2 and gauge GA. It is taken not to run on 750 V with NID_CTRACTION 1023, and its DMI to speak
  English. The unsuitabilities are withdrawn long before a braking curve begins. In the last step the brakes do not act,
  so that the train passes the place although the on-board brakes for it.
start: {level: L1, mode: FS, train: moving}

messages:
  unsuitable:
    balise_group:
      balises:
        - P70:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_SUITABILITY: 600, Q_SUITABILITY: loading_gauge,
             M_LINEGAUGE: 0001b,
             suitabilities: [{D_SUITABILITY: 10, Q_SUITABILITY: axle_load, M_AXLELOADCAT: B2},
                             {D_SUITABILITY: 10, Q_SUITABILITY: traction, M_VOLTAGE: dc_750v, NID_CTRACTION: 1023}]}
        - {}
  gauge:
    parameters: {at: , gauges: }
    balise_group:
      balises:
        - P70: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_SUITABILITY: $at, Q_SUITABILITY: loading_gauge,
                M_LINEGAUGE: $gauges}
        - {}
  initial_state:
    balise_group: {balises: [{P70: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: initial_state, D_TRACKINIT: 0}}, {}]}
  suitable:
    balise_group:
      balises:
        - P70:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_SUITABILITY: 300, Q_SUITABILITY: loading_gauge,
             M_LINEGAUGE: 0011b, suitabilities: [{D_SUITABILITY: 10, Q_SUITABILITY: axle_load, M_AXLELOADCAT: C2}]}
        - {}

onboard:
  setup: [{use: start_known_train, with: {speed: 30}}]
  steps:
    - {step: 1, title: The route is unsuitable in three ways, send: unsuitable, mark: A}
    - step: 1
      clause: 026/3.12.2.4
      within: 3s
      expect:
        state:
          shows:
            - &gauge {kind: text, text: {contains: loading gauge}}
            - &axle_load {kind: text, text: {contains: axle load category}}
            - &traction {kind: text, text: {contains: traction system}}
    - {step: 2, title: A gauge that fits replaces only the gauge, clause: 026/3.7.3.1h, at: A+30m,
       send: {message: gauge, with: {at: 700, gauges: 0010b}}, within: 3s,
       expect: {state: {shows_no: *gauge, shows: [*axle_load, *traction]}}}
    - {step: 3, title: The initial state is resumed, clause: 026/3.7.3.2d, at: A+70m, send: initial_state, within: 3s,
       expect: {state: {shows_no: &any {kind: text, text: {contains: Route unsuitable}}}}}
    - {step: 4, title: The train passes places that just suit it and those withdrawn, clause: 026/3.12.2.3, at: A+110m,
       send: suitable, hold: {state: {mode: FS, brake: false, shows_no: *any}}, until: A+740m}
    - {step: 5, title: The gauge is too small 100 m on, at: A+740m, drive: {speed: 30 km/h, braking: 0 m/s2},
       send: {message: gauge, with: {at: 100, gauges: 0001b}}, mark: B}
    - {step: 5, clause: 026/3.12.2.8, at: B, hold: {state: {mode: FS}}, until: B+80m}
    - {step: 5, clause: 026/3.12.2.8, at: B+80m, expect: {state: {mode: TR, emergency_brake: true}}, until: B+165m}
    - {step: 6, title: The brakes act again, drive: 0 km/h}
