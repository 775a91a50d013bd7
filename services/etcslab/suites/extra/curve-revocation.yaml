format: 1
id: extra/curve-revocation
title: The commands of target speed monitoring end when the train is slow enough
include: [_curves.yaml]
requirements: {onboard: [026/3.13.10.2.2, 026/3.13.10.2.5, 026/3.13.10.4.10, 026/3.13.10.4.15]}
description: >-
  The train passes the service brake's limit at 120 km/h, and the lab slows it to 40 km/h, far below the permitted speed.
  It does the same at the emergency brake's limit. Whether that brake ends before a standstill is a national value.
variants:
  - {target: EOA, revoke: at_standstill}
  - {target: LOA, revoke: [at_standstill, at_permitted_speed]}
parameters: {message: {message: target, with: {target: $target, speed: 20}}}
start: {mode: FS, level: L1, train: moving}

onboard:
  setup: [{use: start_curves, with: {values: {message: curve_values, with: {revoke: $revoke}}}}]
  steps:
    - step: 1
      title: The service brake and the traction cut-off end below the permitted speed
      when: {option_service_brake_command: true}
      steps:
        - {use: approach, with: {message: $message, limit: W}}
        - {use: meets, with: {limit: SBI, state: {service_brake: true}}}
        - drive: {speed: 40 km/h, acceleration: 8 m/s2, braking: 0 m/s2}
          wait: 4.5s
        # The train's emergency brake may have come too, if its service brake builds up within the time of a reaction.
        - {if: {emergency_brake: false}, within: 1s,
           hold: {state: {monitoring: TSM, status: indication, service_brake: false, traction_cut_off: false}}}
        - {if: {emergency_brake: true}, steps: [use: stop_train, {wait: 2s, drive: 40 km/h}]}
        - {use: send_far_target, with: {message: $message}}
        - {use: run_steadily, with: {speed: 120}}
    - step: 2
      title: The emergency brake is commanded
      steps:
        - {use: approach, with: {message: $message, limit: EBI}}
        - {expect: {state: {emergency_brake: true}}, until: after(EBI)}
        - {drive: {speed: 40 km/h, acceleration: 8 m/s2, braking: 0 m/s2}, wait: 4.5s}
    - {step: 3, title: It ends below the permitted speed, when: {revoke: at_permitted_speed}, within: 1s,
       hold: {state: {monitoring: TSM, status: indication, brake: false, traction_cut_off: false}}}
    - step: 3
      title: It lasts below the permitted speed and below the target's, and ends at a standstill
      when: {revoke: at_standstill}
      steps:
        - {drive: {speed: 10 km/h, acceleration: 8 m/s2, braking: 0 m/s2}, within: 4s,
           hold: {state: {status: intervention, emergency_brake: true}}}
        - {drive: {speed: 0 km/h, acceleration: 8 m/s2}, expect: {state: {status: indication, brake: false}}, within: 3s}
    - {step: 4, drive: 10 km/h, use: restore_curve_values}
