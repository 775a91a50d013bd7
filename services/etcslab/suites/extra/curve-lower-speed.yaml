format: 1
id: extra/curve-lower-speed
title: The limits of an LOA, and of a step of the MRSP
include: [_curves.yaml]
requirements: {onboard: [026/3.13.3, 026/3.13.7.2, 026/3.13.8.2, 026/3.13.8.3, 026/3.13.9.3, 026/3.13.10.4, 026/3.13.10.6.1]}
description: >-
  The train runs at 120 km/h through every limit of a target of 60 km/h. It then runs at 50 km/h up to such a target,
  which it need not brake for.
variants:
  - {target: LOA, train: gamma}
  - {target: MRSP, train: lambda_freight}
needs: {train: {reference: $train}}
parameters: {message: {message: target, with: {target: $target, speed: 60}}}
start: {mode: FS, level: L1, train: moving}

onboard:
  setup: [use: start_curves]
  steps:
    - {step: 1, steps: [{use: approach, with: {message: $message}}, {use: meets_every_limit, with: {speed: 60}}]}
    - step: 2
      title: The emergency brake's limit from close by
      clause: 026/3.13.9.3.2
      steps:
        - {use: approach, with: {message: $message, limit: EBI}}
        - {use: meets, with: {limit: EBI, state: {emergency_brake: true}}}
    - step: 3
      title: A train that is slower than the target stays in ceiling speed monitoring
      clause: 026/3.13.10.6.1
      steps:
        - {use: send_far_target, with: {message: $message}}
        - {use: run_steadily, with: {speed: 50}}
        - {measure: {length: 150m}, send: $message, mark: T1, until: T1+100m,
           hold: {state: {monitoring: CSM, status: normal, permitted_speed: [60, 140], brake: false}}}
    - step: 4
      title: The monitoring of a step ends where the step begins
      when: {target: MRSP}
      clause: 026/3.13.8.2.3
      steps:
        - {at: T1+100m, use: send_far_target, with: {message: $message}}
        - {use: run_steadily, with: {speed: 80}}
        - {measure: {length: 150m}, send: $message, expect: {state: {monitoring: TSM, displayed_target: 60}}, within: 2s}
        - {mark: T2}
        - {use: run_steadily, with: {speed: 50}}
        - {expect: {state: {monitoring: CSM, status: normal, permitted_speed: 60, brake: false}}, until: T2+200m}
    - {step: 5, at: T1+100m, when: {target: LOA}, use: send_far_target, with: {message: target}}
    - {step: 6, use: restore_curve_values}
