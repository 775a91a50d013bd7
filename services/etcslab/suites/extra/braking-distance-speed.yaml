format: 1
id: extra/braking-distance-speed
title: The speed for a permitted braking distance follows the gradient, the brake and the national values
include: [_track.yaml, _curves.yaml]
requirements: {onboard: [026/3.11.11.3, 026/3.11.11.4, 026/3.11.11.7, 026/3.11.11.8]}
description: >-
  The speeds depend on the train, so the case only compares them. The set-up sends the restriction, and then national values
  that favour the brakes. The speed must follow those at once, so the same restriction again changes nothing. The uphill of
  80 permille is so steep that its loss, or the time of the service brake, costs a train at least 5 km/h.
start: {level: L1, mode: FS, train: moving}

onboard:
  setup:
    - {use: start_known_train, with: {speed: 10}}
    - {drive: {speed: 10 km/h, braking: 0 m/s2}, use: restore_curve_values}
    - {send: {message: balise_authority, with: {speed: 160}}, wait: 2s}
    - {send: &level {message: braking_distance, with: {distance: 400}}, wait: 3s}
    - send: {message: curve_values, with: {dry: 16, confidence: 0, kv_slow: 50, kv_fast: 50, kv_weak: 50, kv_strong: 50}}
      wait: 3s
  steps:
    - {step: 1, title: The same restriction again, clause: 026/3.11.11.3, send: *level,
       hold: {state: {permitted_speed: unchanged}}, within: 4s}
    - {step: 2, title: Uphill, clause: 026/3.11.11.4, within: 3s, expect: {record-20: {V_PERM: {capture: uphill}}},
       send: &uphill {message: braking_distance, with: {distance: 400, uphill: 80}}}
    - {step: 3, title: Level track, clause: 026/3.11.11.4, wait: 3s, send: *level, within: 3s,
       expect: &slower {record-20: {V_PERM: {max: <uphill>-5}}}}
    - step: 4
      title: Uphill with the service brake
      when: {option_service_brake_command: true}
      steps:
        - {clause: 026/3.11.11.4, wait: 3s, send: *uphill, expect: {record-20: {V_PERM: {min: <uphill>-5}}}, within: 3s}
        - {clause: 026/3.11.11.7, wait: 3s, expect: *slower, within: 3s,
           send: {message: braking_distance, with: {distance: 400, uphill: 80, brake: service_brake}}}
    - {step: 5, use: restore_curve_values}
