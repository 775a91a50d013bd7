format: 1
id: extra/curve-end-of-authority
title: The limits of an EOA and of its SvL
include: [_curves.yaml]
requirements:
  onboard: [026/3.13.6, 026/3.13.8.2.1, 026/3.13.8.3, 026/3.13.8.4, 026/3.13.9.3, 026/3.13.10.4, 026/3.13.10.6.1, 026/3.8.4.5.1,
            026/A.3.7, 026/A.3.8, 026/A.3.9]
description: >-
  The train runs at 120 km/h through every limit of an EOA that is also the SvL. With the SvL 3 km further on, the
  service brake's curve gives the limits. The emergency brake's limit is met again from close by, where its place is
  more certain. A longer authority ends each intervention.
variants: {train: [lambda_passenger, gamma]}
needs: {train: {reference: $train}}
start: {mode: FS, level: L1, train: moving}

onboard:
  setup: [use: start_curves]
  steps:
    - {step: 1, title: The SvL is at the EOA, steps: [{use: approach, with: {message: target}}, use: meets_every_limit]}
    - step: 2
      title: The SvL is far beyond the EOA
      steps: [{use: approach, with: {message: {message: target, with: {svl: 3000}}}}, use: meets_limits_to_service_brake]
    - step: 3
      title: The SvL is 200 m beyond the EOA
      when: {option_service_brake_command: true}
      clause: 026/3.13.9.3.2
      steps:
        - {use: approach, with: {message: {message: target, with: {svl: 200}}, limit: EBI}}
        - {use: meets, with: {limit: EBI, state: {emergency_brake: true}}}
    - {step: 4, steps: [{use: send_far_target, with: {message: target}}, use: restore_curve_values]}
