format: 1
id: extra/curve-sounds
title: The sounds and the displayed values of target speed monitoring
include: [_curves.yaml]
requirements: {onboard: [026/3.13.10.4.3, 026/3.13.10.4.4, 026/3.13.10.4.8, 026/4.7.2]}
description: >-
  ERA_ERTMS_015560 §7.4 gives a sound for the start of the monitoring, for overspeed and for the warning. The permitted
  speed on the DMI is that of the train at the permitted limit. The train then stops 100 m before an EOA. That distance
  may be 10 m off by the odometer, 12.5 m by the antenna, and 5 m by the rounding of the DMI.
start: {mode: FS, level: L1, train: moving}

onboard:
  setup: [{use: start_curves, with: {speed: 80}}]
  steps:
    - step: 1
      steps:
        - {use: approach, with: {message: target}}
        - {use: meets, with: {limit: I, state: {info_sound: true}}}
        - {at: now, use: meets, with: {limit: P, state: {overspeed_sound: true}}}
        - {at: now, use: meets, with: {limit: W, state: {warning_sound: true, status: warning}, or_later: {warning_sound: true}}}
        - {at: now, use: meets, with: {limit: P, state: {intervention_speed: {min: 0}}}, clause: 026/3.13.10.4.4}
        - {at: now, clause: 026/3.13.10.4.3, forbid: {state: {permitted_speed: {max: 75}}, until: before(P)},
           expect: {state: {permitted_speed: {max: 84}}, until: after(P)}}
        - {at: now, expect: {state: {status: intervention, warning_sound: false}}, until: after(SBI)}
    - step: 2
      title: The distance to an EOA
      clause: 026/3.13.10.4.8
      steps:
        - {use: send_far_target, with: {message: target}}
        - {measure: {length: 200m}, send: {message: target, with: {svl: 3000}}, mark: T1}
        - {drive: {speed: 80 km/h, acceleration: 5 m/s2, braking: 0 m/s2, stop_at: T1+97m}, wait: 9s}
        - hold: {state: {train: standstill, monitoring: TSM, displayed_target: 0, target_distance: {min: 72, max: 116}}}
          within: 1s
    - {step: 3, drive: 10 km/h, steps: [{use: send_far_target, with: {message: target}}, use: restore_curve_values]}
