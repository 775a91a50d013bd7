format: 1
id: extra/link-second-error
title: A second incorrect telegram within seconds is final at SL 2 alone
include: [_link.yaml]
requirements:
  onboard: [057/5.2.5.8.4, 057/5.2.5.6]
  stm: [057/5.2.5.8.4, 057/5.2.5.6]
description: >-
  The period is at least 4.98 s at SL 2 and about 135 µs at SL 4 (SUBSET-057 §11.4.5.4, §11.3.5.4). SL 0 has none. An STM
  need not connect again at once, so the second telegram is sent only if it does so within 3 s.

variants: {safety_level: [4, 2, 0]}
parameters:
  final: {depending_on: $safety_level, 2: true, otherwise: false}
  reason: {depending_on: $safety_level, 2: second_incorrect_receive, otherwise: first_incorrect_receive}

onboard:
  start: {stm: PO, mode: SB, level: L1}
  setup:
    - {use: prepare_connection, with: {connection: control, level: $safety_level}}
  steps:
    - {step: 1, title: A bit is wrong,
       link: {kind: {depending_on: $safety_level, 0: wrong_crc, otherwise: corrupt}, towards: onboard},
       send: {STM-15: PO}, expect: {closed: control, final: false, reason: first_incorrect_receive}, within: 3s,
       mark: T1, clause: 057/5.2.5.7.3}
    - {step: 2, title: The first message of the next connection is spoilt too, at: T1+500ms,
       link: {kind: wrong_crc, towards: onboard}, open: {connection: control, safety_level: $safety_level},
       send: {message: connection_request, with: {state: PO}},
       expect: {closed: control, final: $final, reason: $reason}, within: 3s, clause: 057/5.2.5.8.4}

stm:
  needs: {safety_level: $safety_level}
  start: {stm: PO}
  steps:
    - {step: 1, title: A CRC is wrong, link: {kind: wrong_crc, connection: control, towards: stm}, send: welcome_status,
       expect: {closed: control, final: false, reason: first_incorrect_receive}, within: 3s, mark: T1,
       clause: 057/5.2.5.7.3}
    - {step: 2, title: So is one of the next connection, at: T1+3s, if: {control: open},
       link: {kind: wrong_crc, connection: control, towards: stm}, send: version,
       expect: {closed: control, final: $final, reason: $reason}, within: 3s, clause: 057/5.2.5.8.4}
