format: 1
id: extra/link-spoilt-to-stm
title: An STM ignores a message that was disturbed in any way, and disconnects
include: [_link.yaml]
requirements:
  stm: [057/5.2.5.7.3, 057/5.2.5.7.4, 057/5.2.5.9, 056/7.8.1.14.1, 056/7.8.1.14.2, 056/7.8.1.14.4]
description: >-
  An STM need not connect again, so it is restarted for each disturbance. On the control connection the message is the
  order to CO, which the STM has asked for. On the others it is an incompatible version, at which the STM would disconnect
  finally. At the end it comes unspoilt, to show that it would have acted. The standards give no time for a disconnection,
  so 3 s are allowed. They leave the age limits to the supplier, so a delay is 3 s and time stamps are moved by 10 s. A
  receiver may discard the copy of a telegram in silence (SUBSET-057 §9.3).

variants: {connection: [control, tiu, biu, jd, dmi1], safety_level: [4, 2, 0]}
needs:
  depending_on: $connection
  control: {safety_level: $safety_level}
  otherwise:
    {connections: {includes: $connection}, connects_in_co: {excludes: $connection}, connects_in_hs: {excludes: $connection}}
start: {stm: NP}

procedures:
  spoil:
    parameters: {connection: , level: , kind: , by: 0s, messages: acts_on_stm, reason: , limit: 3s, optional: false, clause: }
    steps:
      - {use: start_stm, with: {connection: $connection, level: $level}}
      - link: {kind: $kind, by: $by, connection: $connection, towards: stm}
        send: $messages
        expect: {closed: $connection, final: false, reason: $reason, optional: $optional, within: $limit}
        forbid: [{STM-15: CO}, {STM-15: CO, connection: tiu}, {STM-15: CO, connection: biu}]
        until: T1
        clause: $clause
      - {wait: 4s, mark: T1}
      - use: switch_stm_off

stm:
  setup:
    - use: prepare
    - {when: {connection: {not: control}}, stop: serve_$connection}
  steps:
    - {step: 1, title: The CRC is wrong, use: spoil,
       with: {connection: $connection, level: $safety_level,
              kind: wrong_crc, reason: first_incorrect_receive, clause: 057/5.2.5.7.3}}
    - {step: 2, title: A bit of the message is wrong, when: {connection: control, safety_level: [4, 2]}, use: spoil,
       with: {connection: $connection, level: $safety_level,
              kind: corrupt, reason: first_incorrect_receive, clause: 057/5.2.5.7.3}}
    - {step: 3, title: A message is lost, use: spoil,
       with: {connection: $connection, level: $safety_level,
              kind: drop, messages: [harmless, acts_on_stm], reason: first_incorrect_receive, clause: 057/5.2.5.7.3}}
    - {step: 4, title: A message is overtaken, use: spoil,
       with: {connection: $connection, level: $safety_level,
              kind: reorder, messages: [acts_on_stm, harmless], reason: first_incorrect_receive, clause: 057/5.2.5.7.3}}
    - {step: 5, title: A message comes twice, use: spoil,
       with: {connection: $connection, level: $safety_level,
              kind: repeat, messages: harmless, reason: first_incorrect_receive, optional: true, clause: 057/5.2.5.7.3}}
    - {step: 6, title: A message is too old, use: spoil,
       with: {connection: $connection, level: $safety_level,
              kind: backdate, by: 10s, reason: too_old, clause: 056/7.8.1.14.2}}
    - {step: 7, title: A message is too young, use: spoil,
       with: {connection: $connection, level: $safety_level,
              kind: postdate, by: 10s, reason: too_young, clause: 056/7.8.1.14.1}}
    # An idle telegram may overtake it, and the layers or the STM itself may tire of waiting.
    - {step: 8, title: A message is delayed, use: spoil,
       with: {connection: $connection, level: $safety_level,
              kind: delay, by: 3s, reason: [too_old, first_incorrect_receive, idle_timeout, requested, application],
              limit: 6s, clause: 056/7.8.1.14.4}}
    - {step: 9, use: start_stm, with: {connection: $connection, level: $safety_level}}
    # The limit is the longest idle time-out. A monitor holds the STM to the one that the lab announced.
    - {step: 9, title: The link is cut, send: harmless, wait: 1s, link: {kind: cut, connection: $connection, towards: stm},
       expect: {closed: $connection, final: false, reason: idle_timeout}, within: 70s, clause: 057/5.2.5.7.4}
    - {step: 9, use: switch_stm_off}
    - {step: 10, use: start_stm, with: {connection: $connection, level: $safety_level}}
    - {step: 10, title: The message acts when it is not spoilt, send: acts_on_stm, within: 10s, preparatory: true,
       expect: {depending_on: $connection, control: {STM-15: CO}, otherwise: {closed: $connection, final: true}}}
