format: 1
id: extra/restriction-past-border
title: SN supervises the STM max speed until the STM reports DA, even when the next level is announced
include: [_data.yaml]
requirements: {onboard: [026/4.5.2, 035/10.12.2.1]}
description: >-
  The STM has given 30 km/h, and does not report DA. The train passes the border and an announcement of level 1, and
  speeds up, all within the 5 s that the STM has for its report.
start: {stm: HS, mode: FS, level: L1, train: moving, brake: false}

onboard:
  setup:
    - {use: prepare, with: {x: CS, mode: FS, train: moving, speed: 27}}
    - {send: {message: level_transition, with: {level: NTC, distance: 300, acknowledge: 300}}, expect: {STM-14: HS},
       within: 5s}
    - {send: {message: max_speed, with: {value: 30/5}}, driver: acknowledge}
  steps:
    - {step: 1, title: The train passes the border, send: {message: level_transition, with: {level: NTC}}, mark: T1,
       preparatory: true}
    - {step: 2, title: Level 1 is announced, send: {message: level_transition, with: {level: L1, distance: 5000}},
       expect: {state: {mode: SN, brake: false}}, until: T1+2.5s, preparatory: true}
    - {step: 3, title: The train speeds up and is braked, drive: {speed: 55 km/h, acceleration: 4 m/s2},
       expect: {state: {brake: true}}, until: T1+4.5s, clause: 035/10.12.2.1}
