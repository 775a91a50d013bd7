format: 1
id: extra/curve-sr-distance
title: The end of the SR distance is a target
include: [_curves.yaml]
requirements: {onboard: [026/3.13.8.2.1, 026/3.13.10.4.13.1, 026/4.4.11.1.3]}
description: >-
  In level 1 the distance is the national value, from where the train entered SR. In level 2 the RBC gives it, from where
  the train is then.
variants: {level: [L1, L2]}
parameters:
  message:
    depending_on: $level
    L1: {message: curve_values, with: {sr_speed: 100, sr_distance: <length>}}
    L2: {radio-2: {M_ACK: 0, Q_SCALE: 1m, D_SR: <length>}}
start: {mode: SR, level: $level, train: moving}

onboard:
  setup: [{use: start_curves, with: {level: $level, mode: SR, speed: 80, values: {message: curve_values, with: {sr_speed: 100}}}}]
  steps:
    - {step: 1, use: send_far_target, with: {message: $message}}
    - step: 2
      measure: {length: {depending_on: $level, L1: (now + 20000m - limit(I)) * 1.05 + 120m, L2: (far + 20000m - limit(I)) * 1.05 + 150m}}
      send: $message
    - {step: 3, use: meets, with: {limit: I, state: {monitoring: TSM, status: indication}, or_later: {status: {not: normal}}}}
    - {step: 4, at: now, use: meets, with: {limit: SBI, state: {mode: SR, brake: true}, or_later: {brake: true}}}
    - {step: 5, at: now, use: meets, with: {limit: EBI, state: {mode: SR, emergency_brake: true}, or_later: {emergency_brake: true}}}
    - {step: 6, use: restore_curve_values}
