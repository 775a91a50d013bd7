format: 1
id: extra/curve-national-values
title: The national values move the limits
include: [_curves.yaml]
requirements:
  onboard: [026/3.13.2.3.7, 026/3.13.6.2, 026/3.13.8.5, 026/3.13.9.3.2, 026/3.13.9.3.3, 026/3.13.9.3.5.4, 026/3.13.10.2.3, 026/3.13.10.4.9]
description: >-
  Each step changes the national values, and approaches a target at 120 km/h. The integrated correction factors move the
  limits of a lambda train alone, and the available adhesion and the confidence level those of a gamma train alone.
variants: {train: [lambda_passenger, lambda_freight, gamma]}
needs: {train: {reference: $train}}
start: {mode: FS, level: L1, train: moving}

procedures:
  indicates_under:
    parameters: {values: }
    steps:
      - send: {message: curve_values, with: $values}
      - {use: approach, with: {message: {message: target, with: {target: LOA, speed: 20}}}}
      - forbid: {state: {status: {not: normal}}, until: before(I)}
        expect: {state: {monitoring: TSM, status: indication}, until: after(I)}

onboard:
  setup: [use: start_curves]
  steps:
    - {step: 1, title: Kv_int, clause: 026/3.13.6.2.1.4, use: indicates_under,
       with: {values: {kv_slow: 50, kv_fast: 22, kv_weak: 35, kv_strong: 15}}}
    - {step: 2, title: Kr_int, clause: 026/3.13.6.2.1.4, use: indicates_under, with: {values: {kr_short: 22, kr_long: 12}}}
    - {step: 3, title: Kt_int, clause: 026/3.13.6.2.2.3, use: indicates_under, with: {values: {kt: 8}}}
    - {step: 4, title: Dry rails and the lowest confidence level, clause: 026/3.13.6.2.1.4, use: indicates_under,
       with: {values: {dry: 20, confidence: 0}}}
    - {step: 5, title: The guidance curve, clause: 026/3.13.9.3.5.4, use: indicates_under, with: {values: {guidance: 1}}}
    - {step: 6, title: The speed inaccuracy and a poor location accuracy, clause: 026/3.13.9.3.2, use: indicates_under,
       with: {values: {plain: 0, accuracy: 63}}}
    - step: 7
      title: Where the service brake may not be used, its limit is that of the emergency brake
      clause: 026/3.13.10.4.9
      steps:
        - {use: indicates_under, with: {values: {service_brake: 0}}}
        - {at: now, use: meets,
           with: {limit: EBI, state: {emergency_brake: true, service_brake: false}, or_later: {brake: true}}}
    - {step: 8, steps: [{use: send_far_target, with: {message: target}}, use: restore_curve_values]}
