format: 1
id: extra/curve-displayed-target
title: The DMI shows the most relevant of two targets
include: [_curves.yaml]
requirements: {onboard: [026/3.13.10.4.2, 026/3.13.10.4.5]}
description: >-
  The train runs at 100 km/h towards a step to 80 km/h, and an LOA of 20 km/h behind it. The LOA's indication limit lies
  100 m after the step's. The step then still has the lower permitted speed, but it masks the LOA, which is shown.
start: {mode: FS, level: L1, train: moving}

messages:
  two_targets:
    balise_group:
      balises:
        - P12: {Q_DIR: nominal, Q_SCALE: 1m, V_MAIN: 160/5, V_EMA: 20/5, T_EMA: infinite, L_ENDSECTION: <to_loa>,
                Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
          P27: {Q_DIR: nominal, Q_SCALE: 1m, D_STATIC: 0, V_STATIC: 140/5, Q_FRONT: no_delay,
                speeds: [{D_STATIC: <length>, V_STATIC: 80/5, Q_FRONT: no_delay},
                         {D_STATIC: 30000, V_STATIC: end, Q_FRONT: no_delay}]}
        - {}

onboard:
  setup: [{use: start_curves, with: {speed: 100}}]
  steps:
    - {step: 1, measure: {to_loa: 25000m}, use: send_far_target, with: {message: two_targets}}
    - step: 2
      measure: {length: "far + 20000m - limit(I, MRSP) + 200m", to_loa: "far + 25000m - limit(I, LOA) + 300m"}
      send: two_targets
    - {step: 3, title: The step is shown first, use: meets,
       with: {limit: "I, MRSP", state: {monitoring: TSM, displayed_target: 80}, or_later: {monitoring: TSM}}}
    - {step: 4, at: now, title: The LOA takes its place, use: meets,
       with: {limit: "I, LOA", state: {monitoring: TSM, displayed_target: 20}}}
    - {step: 5, title: The driver is told of the change, clause: 026/3.13.10.4.5, within: 1s,
       expect: {state: {displayed_target: 20, info_sound: true}}}
    - {step: 6, title: It stays while the train brakes below its indication limit, clause: 026/3.13.10.4.5,
       drive: {speed: 40 km/h, acceleration: 5 m/s2, braking: 0 m/s2}, within: 6s,
       hold: {state: {monitoring: TSM, displayed_target: 20}}}
    - {step: 7, use: restore_curve_values}
