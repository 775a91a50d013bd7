format: 1
id: extra/restriction-by-mode
title: Each speed restriction is supervised in each mode that must do so
include: [_data.yaml, _restrictions.yaml]
requirements:
  onboard:
    [026/4.5.2, 026/3.11.3, 026/3.11.5, 026/3.11.6, 026/3.11.7, 026/3.11.8, 026/3.11.10, 026/3.13.10.3,
     035/10.12.1.1, 035/10.12.1.4]
description: >-
  A train for 55 km/h meets one restriction after another, and each is the lowest in its turn. The STM max speed begins
  at the border, and holds once the max safe front end has passed that. A location accuracy of 63 m leaves room to see
  this before the level changes. A restriction has 2 s to show, and an overspeed 5 s from when the train speeds up.
variants: {mode: [FS, LS, OS, SR, UN, SH]}
parameters: {level: {depending_on: $mode, UN: L0, otherwise: L1}}
start: {mode: $mode, level: $level, stm: CS}

procedures:
  restrict_to:
    parameters: {mode: , speed: , by: }
    steps:
      - {use: run_below, with: {speed: $speed}}
      - send: $by
      - {use: limit_is, with: {mode: $mode, speed: $speed}}

onboard:
  setup:
    - {use: start_slow_train, with: {level: $level, max_speed: 55}}
    - send: {message: mode_speeds, with: {mode: $mode, own: 60, others: 60}}
    - {when: {mode: [FS, LS, OS]}, use: receive_authority, with: {level: L1, mode: $mode}}
    - {when: {mode: SH}, steps: [use: stop_train, {driver: shunting, expect: {state: {mode: SH}}, within: 10s}]}
    - {when: {mode: [OS, SR, SH]}, wait: 1s, driver: toggle_limits}
  steps:
    - {step: 1, title: "The train's speed, which SH does not supervise", clause: 026/4.5.2, use: limit_is,
       with: {mode: $mode, speed: {depending_on: $mode, SH: 60, otherwise: 55}}}
    - {step: 2, title: The mode's national speed, when: {mode: {not: FS}}, clause: 026/3.11.7.1, use: restrict_to,
       with: {mode: $mode, speed: 45,
              by: {message: mode_speeds, with: {mode: $mode, own: 45, others: 50, accuracy: 63}}}}
    - {step: 2, title: FS has none, when: {mode: FS}, clause: 026/4.5.2, use: restrict_to,
       with: {mode: $mode, speed: 55,
              by: {message: mode_speeds, with: {mode: FS, own: 45, others: 45, accuracy: 63}}}}
    - {step: 3, title: The mode profile's speed prevails, when: {mode: [LS, OS]}, clause: 026/3.11.7.1.1,
       steps: [{use: run_below, with: {speed: 45}}, send: {message: restricting_authority, with: {mode: $mode}}, wait: 2s,
               {use: limit_is, with: {mode: $mode, speed: 50}}]}
    - {step: 4, when: {mode: [FS, LS, OS]}, title: The static speed, clause: 026/4.5.2, use: restrict_to,
       with: {mode: $mode, speed: 40, by: {message: restricting_authority, with: {mode: $mode, line: 40}}}}
    - {step: 5, when: {mode: [FS, LS, OS]}, title: The signalling related speed, clause: 026/4.5.2, use: restrict_to,
       with: {mode: $mode, speed: 35, by: {message: restricting_authority, with: {mode: $mode, signal: 35}}}}
    - {step: 4, title: A static speed has no effect, when: {mode: [SR, UN, SH]}, clause: 026/4.5.2, use: restrict_to,
       with: {mode: $mode, speed: 45, by: {message: static_speed, with: {line: 40}}}}
    - {step: 6, title: "A TSR, which SH does not supervise", clause: 026/4.5.2, use: restrict_to,
       with: {mode: $mode, speed: &before_override {depending_on: $mode, SH: 45, otherwise: 30},
              by: {message: tsr_from_here, with: {speed: 30}}}}
    - {step: 7, when: {mode: [SR, UN, SH]}, clause: 026/5.8.3.6, title: The override speed,
       steps: [{use: run_below, with: {speed: 25}}, {driver: override, mark: overridden},
               {use: limit_is, with: {mode: $mode, speed: 25}}, {use: run_below, with: {speed: 25}}]}
    - {step: 8, when: {mode: [SR, UN, SH]}, clause: 026/5.8.3.6, title: It ends with the override,
       at: overridden+27s, use: limit_is, with: {mode: $mode, speed: *before_override}}
    - {step: 9, when: {mode: {not: SH}}, use: run_below, with: {speed: 20}}
    - {step: 9, when: {mode: {not: SH}}, title: Level NTC is announced,
       send: {message: level_transition, with: {level: NTC, distance: 250}}, mark: announced}
    - {step: 9, when: {mode: {not: SH}}, expect: {state: {stm: HS}}, within: 10s, preparatory: true}
    - {step: 10, when: {mode: {not: SH}}, title: The STM system speed, clause: 035/10.12.1.4, use: restrict_to,
       with: {mode: $mode, speed: 20, by: {message: system_speed, with: {value: 20/5, distance: 500}}}}
    - {step: 11, when: {mode: {not: SH}}, use: run_below, with: {speed: 20}}
    # It is slow, so as to be done 40 m short of the border. The odometer and the antenna's place may bring that nearer.
    - {step: 11, when: {mode: {not: SH}}, at: announced+160m, use: run_below, with: {speed: 10}}
    - {step: 11, when: {mode: {not: SH}}, title: The STM max speed, at: announced+180m, clause: 035/10.12.1.1,
       use: restrict_to, with: {mode: $mode, speed: 10, by: {message: max_speed, with: {value: 10/5}}}}
    - {step: 12, title: The train is braked at 9 km/h too much, clause: 026/3.13.10.3,
       drive: {speed: {depending_on: $mode, SH: 54 km/h, otherwise: 19 km/h}, acceleration: 2 m/s2},
       expect: {state: {mode: $mode, brake: true}}, within: 3s}
    - {step: 13, preparatory: true, steps: [use: stop_train, wait: 2s, use: restore_national_values]}
