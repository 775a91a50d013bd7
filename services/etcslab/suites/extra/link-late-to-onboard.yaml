format: 1
id: extra/link-late-to-onboard
title: An on-board ignores a message that was overtaken or delayed, and disconnects
include: [_link.yaml]
requirements: {onboard: [057/5.2.5.7.3, 056/7.8.1.14.4]}
description: >-
  The late telegram may count as a second incorrect one, so the STM does not connect again. The age limit is the
  supplier's, and is taken to be below the delay of 3 s. An idle telegram may overtake the delayed message, or the idle
  time-out may come first, so each of the three reasons is right. extra/link-spoilt-to-onboard shows that these messages act.

variants:
  - {connection: [control, tiu, biu, jd, dmi], disturbance: [reorder, delay], safety_level: 4}
  - {connection: control, disturbance: reorder, safety_level: [2, 0]}
needs: {depending_on: $connection, jd: {juridical_data: true}, otherwise: {}}
start:
  depending_on: $connection
  control: {stm: PO, mode: SB, level: L1}
  otherwise: {stm: DA, mode: SN, level: NTC, $connection: open}

onboard:
  setup:
    - {use: prepare_connection, with: {connection: $connection, level: $safety_level}}
  steps:
    - {step: 1, title: It is overtaken, when: {disturbance: reorder},
       link: {kind: reorder, connection: $connection, towards: onboard}, send: [acts_on_$connection, report],
       expect: {closed: $connection, final: false, reason: first_incorrect_receive}, within: 3s, clause: 057/5.2.5.7.3}
    - {step: 1, title: It is delayed, when: {disturbance: delay},
       link: {kind: delay, by: 3s, connection: $connection, towards: onboard}, send: acts_on_$connection,
       expect: {closed: $connection, final: false, reason: [too_old, first_incorrect_receive, idle_timeout]},
       within: 6s, clause: 056/7.8.1.14.4}
    - {step: 2, title: The message does not act, use: watch_effect,
       with: {connection: $connection, check: forbid, since: T0}}
