format: 1
id: extra/ma-request-approach
title: A new authority is asked for T_MAR before the perturbation location
include: [_curves.yaml]
requirements: {onboard: [026/3.8.2.3, 026/3.8.2.4, 026/3.8.2.8, 026/3.13.11]}
description: >-
  The train runs at 60 km/h under an MRSP of 120 km/h, which alone counts for the place. The request is repeated every
  4 s until a new authority comes. Each repetition may be 1 s early or late.
start: {mode: FS, level: L2, train: moving}

onboard:
  setup: [{use: start_curves, with: {level: L2, speed: 60}}]
  steps:
    - step: 1
      steps:
        - {send: {message: request_parameters, with: {approach: 20, cycle: 4}}}
        - use: report_new_group
        - {use: send_far_target, with: {message: radio_target}}
        - {measure: {length: now + 20000m - limit(MAR) + 80m}, send: radio_target}
    - step: 2
      clause: 026/3.13.11.8
      forbid: {radio-132: {}, until: before(MAR)}
      expect: {radio-132: {Q_MARQSTREASON: perturbation}, until: after(MAR)}
    - {step: 3, clause: 026/3.8.2.4, expect: {radio-132: {Q_MARQSTREASON: perturbation}}, not_before: 3s, within: 5s}
    - {step: 4, measure: {length: 20000m}, send: radio_target, wait: 2.5s}
    - {step: 5, clause: 026/3.8.2.4, forbid: {radio-132: {}}, within: 6s}
    - {step: 6, use: restore_curve_values}
