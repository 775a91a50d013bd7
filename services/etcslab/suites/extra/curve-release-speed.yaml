format: 1
id: extra/curve-release-speed
title: A release speed is given, national or calculated, and the emergency brake holds the train to it
include: [_curves.yaml]
requirements: {onboard: [026/3.13.9.4, 026/3.13.10.4.6, 026/3.13.10.5, 026/3.13.10.6.1, 026/3.8.4.5.1]}
description: >-
  The train runs at 40 km/h, below the release speed, so it passes from ceiling speed monitoring straight into release
  speed monitoring. A calculated release speed may be low, so the train meets that one at 10 km/h.
start: {mode: FS, level: L1, train: moving}

messages:
  overlap:
    balise_group:
      balises:
        - P12: {Q_DIR: nominal, Q_SCALE: 1m, V_MAIN: 160/5, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: 100, Q_SECTIONTIMER: 0,
                Q_ENDTIMER: 0, Q_DANGERPOINT: 1, D_DP: 50, V_RELEASEDP: 5/5, Q_OVERLAP: 1, D_STARTOL: 0, T_OL: infinite,
                D_OL: 250, V_RELEASEOL: calculated}
        - {}

procedures:
  releases_at:
    parameters: {speed: , message: }
    steps:
      - {use: approach, with: {message: $message, limit: RSM}}
      - forbid: {state: {monitoring: {not: CSM}}, until: before(RSM)}
        expect: {state: {monitoring: RSM, status: indication, release_speed: $speed, brake: false}, until: after(RSM)}

onboard:
  setup: [{use: start_curves, with: {speed: 40, values: {message: curve_values, with: {release: 50}}}}]
  steps:
    - {step: 1, title: The national value, use: releases_at,
       with: {speed: 50, message: {message: target, with: {svl: 200, release: national}}}}
    - {step: 2, title: The MRSP lowers it, clause: 026/3.13.9.4.9, use: releases_at,
       with: {speed: 45, message: {message: target, with: {svl: 200, release: 60/5, line: 45}}}}
    - {step: 3, title: A given speed, use: releases_at, with: {speed: 60, message: {message: target, with: {svl: 200, release: 60/5}}}}
    - step: 4
      title: Above it the emergency brake comes, and lasts to a standstill
      clause: 026/3.13.10.5.4
      steps:
        - {drive: {speed: 64 km/h, acceleration: 8 m/s2, braking: 0 m/s2}, within: 2.5s,
           expect: {state: {mode: FS, emergency_brake: true}}}
        - {drive: {speed: 5 km/h, acceleration: 8 m/s2, braking: 0 m/s2}, hold: {state: {emergency_brake: true}}, within: 4s}
        - {hold: {state: {status: intervention, monitoring: RSM}}, within: 0.5s}
        - {drive: 0 km/h, expect: {state: {mode: FS, status: indication, brake: false}}, within: 4s}
    - step: 5
      title: The overlap's release speed is calculated
      clause: 026/3.13.9.4.8
      steps:
        - {use: run_steadily, with: {speed: 10}}
        - {use: send_far_target, with: {message: target}}
        - {send: overlap, expect: {state: {monitoring: RSM, release_speed: calculated}}, until: after(RSM)}
    - step: 6
      title: Above the release speed, target speed monitoring shows it
      clause: 026/3.13.10.4.6
      steps:
        - {use: send_far_target, with: {message: target}}
        - {use: run_steadily, with: {speed: 60}}
        - {use: approach, with: {message: {message: target, with: {svl: 200, release: 30/5}}}}
        - {use: meets, with: {limit: I, state: {monitoring: TSM, release_speed: 30}, or_later: {release_speed: {min: 0}}}}
    - {step: 7, use: restore_curve_values}
