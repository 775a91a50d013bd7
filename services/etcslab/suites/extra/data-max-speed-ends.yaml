format: 1
id: extra/data-max-speed-ends
title: Past the border, the STM max speed ends when the STM fails or the level changes
include: [_data.yaml]
requirements: {onboard: [035/10.12.2.1, 035/10.12.2.2, 035/10.12.2.3]}
description: >-
  The STM has given 30 km/h, and does not report DA. The train then speeds up to 55 km/h, which only that speed forbids.
  A failed STM is isolated first, so that its own brake is released. The level changes, and the train speeds up, within
  the 5 s that the STM has for its report. With `nothing` the speed still holds.
variants: {ended_by: [nothing, failure, level]}
start: {stm: HS, mode: FS, level: L1, train: moving, brake: false}

procedures:
  speed_up:
    steps:
      - {inputs: {direction: forward}, drive: {speed: 55 km/h, acceleration: 4 m/s2}}

onboard:
  setup:
    - {use: prepare, with: {x: CS, mode: FS, train: moving}}
    - {send: national_values}
    - {send: {message: level_transition, with: {level: NTC, distance: 300, acknowledge: 300}}, expect: {STM-14: HS},
       within: 5s}
    - {send: {message: max_speed, with: {value: 30/5}}, driver: acknowledge}
    - {expect: {state: {target_speed: 30}}, within: 5s}
  steps:
    - {step: 1, title: The train passes the border, send: {message: level_transition, with: {level: NTC}},
       expect: {STM-14: DA}, within: 5s, mark: T1, preparatory: true}
    - when: {ended_by: nothing}
      steps:
        - {step: 2, use: speed_up}
        - {step: 2, title: The train is braked, expect: {state: {brake: true}}, until: T1+4.5s, clause: 035/10.12.2.1}
    - when: {ended_by: level}
      steps:
        - {step: 2, title: Level 0 is ordered, send: {message: level_transition, with: {level: L0}},
           expect: {state: {level: L0}}, within: 1.5s, preparatory: true}
        - {step: 3, use: speed_up}
        - {step: 3, title: The train is not braked, hold: {state: {brake: false}}, until: T1+4.5s,
           clause: 035/10.12.2.3}
    - when: {ended_by: failure}
      steps:
        - {step: 2, title: The STM fails, send: {STM-15: FA}, expect: {state: {train: standstill, brake: true}},
           within: 30s, preparatory: true}
        - {step: 2, title: It is isolated, inputs: {isolated_stms: [$X]}, expect: {state: {brake: false}}, within: 5s,
           preparatory: true}
        - {step: 3, use: speed_up}
        - {step: 3, title: The train is not braked, hold: {state: {brake: false}}, within: 10s, clause: 035/10.12.2.2}
