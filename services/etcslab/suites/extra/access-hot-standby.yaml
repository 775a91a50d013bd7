format: 1
id: extra/access-hot-standby
title: In each mode, an STM in HS can command nothing, and its display requests wait for DA
include: [_access.yaml]
requirements: {onboard: [035/5.3.1.1, 035/13.2.1.1, 035/13.2.1.5]}
description: >-
  SUBSET-058 does not let an STM send commands in HS, and an on-board may hold that against it, so they have executions of
  their own. Where SUBSET-059 gives no limit, an output has 5 s.
variants:
  - {mode: [FS, LS, SR, OS, NL], level: [L1], tries: [display]}
  - {mode: [UN], level: [L0], tries: [display]}
  - {mode: [SN], level: [NTC], tries: [display]}
  - {mode: [SB, SN], level: [NTC], tries: [commands]}
  - {mode: [FS, LS, SR, OS, SL, NL], level: [L1], tries: [commands]}
  - {mode: [UN], level: [L0], tries: [commands]}
start:
  {stms: {$X: HS, $Y: {depending_on: $mode, SN: DA, otherwise: NP}}, mode: $mode, level: $level,
   train: {depending_on: $mode, SB: standstill, otherwise: moving}}

onboard:
  - {step: 1, use: use_open_functions, with: {state: HS}}
  - when: {tries: commands}
    steps:
      - {step: 2, use: command_brakes_in_vain}
      - {step: 3, if: {tiu: open}, use: command_train_in_vain}
  - when: {tries: display}
    steps:
      - {step: 2, use: connect_function, with: {function: dmi}}
      - {step: 2, title: It asks for an indicator, send: indicator, forbid: {appears: indicator}, until: T1,
         clause: 035/13.2.1.1}
      - {step: 3, title: Its level is entered, wait: 2s, preparatory: true,
         whenever: {name: leave, on: {STM-14: CCS, stm: $Y}, send: {STM-15: CS, stm: $Y}, after: 200ms},
         send: {message: level_transition, with: {level: NTC}}, expect: {STM-14: DA}, within: 5s}
      - {step: 3, mark: T1}
      - {step: 4, title: It reports DA, at: T1+100ms, send: [{STM-15: DA}, {STM-15: DA, connection: dmi}],
         expect: {appears: {kind: indicator, text: AB}}, within: 1.5s, clause: 035/13.2.1.5}
