format: 1
id: extra/access-inactive
title: In each mode, an STM in PO, CO, DE or CS gets status, odometry and recording, and can command nothing
include: [_orders.yaml, _access.yaml]
requirements:
  onboard: [035/5.1.1.1, 035/5.2.3.1, 035/5.3.1.1, 035/8.2.1.5, 035/10.3.2.6, 035/10.7.3.4, 035/10.14.1.1,
            035/11.1.1.1a, 035/11.1.1.1b, 035/11.1.1.3b, 035/13.2.1.1, 035/14.1.1.1]
description: >-
  SUBSET-058 does not let an STM send commands in these states, and an on-board may hold that against it. So they come
  last, and the STM starts afresh for the next state. DE is left out where the mode has no train data. In SH and PS
  the level is that of the STM, which still must not be ordered on. Where SUBSET-059 gives no limit, an output has 5 s.
variants:
  - {mode: [SB, FS, LS, SR, OS, SL, NL, TR, PT, RV], level: [L1]}
  - {mode: [UN], level: [L0]}
  - {mode: [PS, SH, SN], level: [NTC]}
start: {stms: {$X: NP, $Y: {depending_on: $mode, SN: DA, otherwise: NP}}, mode: $mode, level: $level}

onboard:
  - step: 1
    # In TR the trip has the driver's attention. PS, SL and RV show no such messages (026 §4.7.2).
    when: {mode: {not: [TR, PS, SL, RV]}}
    steps:
      - {use: start_stm, with: {state: CS}, preparatory: true}
      - {for_each: {message: [1, 2, 3]}, if: {shows: stm_failed}, driver: acknowledge, wait: 1s}
      - {hold: {state: {shows_no: stm_needs_data}}, within: 1s, clause: 035/10.7.3.4}
      - {when: {mode: {not: [SB, SH, NL]}}, title: The STM needs data, send: {STM-15: CS, STM-181: 1},
         expect: {appears: {kind: stm_needs_data, stm: $X}}, within: 5s, clause: 035/10.7.3.4}
      - {title: The STM fails, send: {STM-15: FA}, expect: {appears: {kind: stm_failed, stm: $X}}, within: 5s,
         clause: 035/10.14.1.1}
      - {driver: acknowledge, use: switch_stm_off}
  - step: 2
    for_each: {state: {depending_on: $mode, SB/PS/SH/SL/NL: [PO, CO, CS], otherwise: [PO, CO, DE, CS]}}
    steps:
      - {use: start_stm, with: {state: $state}, clause: 035/5.3.1.1}
      - {forbid: {STM-14: any}, within: 5s, clause: 035/10.3.2.6}
      - {use: use_open_functions, with: {state: $state}}
      - {when: {mode: {not: [PS, SH, SL, RV]}}, use: connect_function, with: {function: dmi}}
      - {hold: {state: {stm: $state}}, within: 1s, clause: 035/10.3.2.6}
      - {if: {biu: open}, use: command_brakes_in_vain}
      - {if: {tiu: open}, use: command_train_in_vain}
      - {if: {dmi: open}, send: indicator, forbid: {appears: indicator}, within: 2s, clause: 035/13.2.1.1}
      - use: switch_stm_off
