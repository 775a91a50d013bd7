format: 1
id: extra/restriction-left-behind
title: The restrictions of FS do not follow the train into a mode that does not supervise them
include: [_data.yaml, _restrictions.yaml]
requirements: {onboard: [026/4.5.2, 026/4.10.1.3, 026/3.11.7.1.1, 026/5.8.3.6]}
description: >-
  A train for 35 km/h runs in FS under a static speed, a signalling related speed and, unless the next mode would
  supervise it, a TSR. Each is 20 km/h. The train then changes its mode and runs faster. A mode without a limit is
  driven at 50 km/h, which each of those speeds would brake. SH is ordered by a mode profile in level 1, and selected in
  level NTC.
variants:
  - {level: L1, mode: [SR, SH, RV, NL, SL, PT]}
  - {level: L0, mode: UN}
  - {level: NTC, mode: [SN, SH]}
start: {mode: FS, level: L1, train: moving}

messages:
  reversing:
    balise_group:
      balises:
        - P138: {Q_DIR: both, Q_SCALE: 1m, D_STARTREVERSE: 0, L_REVERSEAREA: 1000}
          P139: {Q_DIR: nominal, Q_SCALE: 1m, D_REVERSE: 5000, V_REVERSE: 40/5}
        - {}

onboard:
  setup:
    - {use: start_slow_train, with: {level: L1, max_speed: 35}}
    - {when: {mode: [SR, UN, SH, SN]}, send: {message: mode_speeds, with: {mode: $mode, own: 60, others: 60}}}
    - {use: run_below, with: {speed: 20}}
    - {send: {message: restricting_authority, with: {line: 20, signal: 20}}, expect: {state: {mode: FS}}, within: 5s}
    - {when: {mode: {not: [SR, UN]}}, at: now+10m, send: {message: tsr_from_here, with: {speed: 20}}}
    - {when: {mode: [RV, PT]}, at: now+200m, title: The train has room to reverse inside them}
    - {when: {mode: RV}, send: reversing}
  steps:
    - {step: 1, title: FS supervises them, use: limit_is, with: {mode: FS, speed: 20}, preparatory: true}
    - step: 2
      title: The mode changes
      preparatory: true
      steps:
        - {use: run_below, with: {speed: 20}}
        - {when: {level: [L0, NTC]}, use: pass_into_level, with: {level: $level, from: L1}}
        - {when: {mode: SR}, driver: override, wait: 27s}
        - {when: {level: L1, mode: SH}, send: {message: restricting_authority, with: {mode: SH, line: 20, signal: 20}},
           driver: acknowledge}
        - {when: {level: NTC, mode: SH}, steps: [use: stop_train, driver: shunting]}
        - {when: {mode: RV}, steps: [use: stop_train, {inputs: {direction: backward}, driver: acknowledge}]}
        - {when: {mode: NL}, steps: [use: stop_train, {inputs: {non_leading: true}, driver: non_leading}]}
        - {when: {mode: SL}, steps: [use: stop_train, {inputs: {cab: none}, wait: 2s}, inputs: {sleeping: true}]}
        - {when: {mode: PT}, steps: [{use: trip_train, with: {level: L1}}, {use: leave_trip, with: {level: L1}},
                                     inputs: {direction: backward}]}
        - {expect: {state: {mode: $mode, brake: false}}, within: 10s}
        - {when: {mode: [SR, SH]}, wait: 1s, driver: toggle_limits}
        - {when: {level: NTC}, title: An override is active, wait: 2s, driver: override}
    - {step: 3, title: The train's speed is the limit, when: {mode: [SR, UN, RV]}, clause: 026/4.5.2, use: limit_is,
       with: {mode: $mode, speed: 35, sign: {depending_on: $mode, RV: "-", otherwise: ""}}}
    - {step: 3, title: The mode's speed is the limit, when: {level: L1, mode: SH}, clause: 026/3.11.7.1.1, use: limit_is,
       with: {mode: SH, speed: 50}}
    - {step: 3, title: The override speed has no effect, when: {level: NTC, mode: SH}, clause: 026/5.8.3.6,
       drive: {speed: 50 km/h, acceleration: 2 m/s2}, hold: {state: {mode: SH, permitted_speed: 60, brake: false}},
       within: 10s}
    - {step: 3, title: There is no limit, when: {mode: [NL, SL, PT, SN]}, clause: 026/4.5.2,
       drive: {speed: {depending_on: $mode, PT: -50 km/h, otherwise: 50 km/h}, acceleration: 2 m/s2},
       hold: {state: {mode: $mode, brake: false}}, within: 10s}
    - {step: 4, when: {mode: [SR, UN, SH, SN]}, preparatory: true, steps: [use: stop_train, use: restore_national_values]}
    - {step: 5, title: It still answers, when: {mode: SN}, preparatory: true,
       steps: [use: stop_train, {inputs: {cab: none}, expect: {STM-5: {M_MODESTM: SB}}, within: 5s}]}
