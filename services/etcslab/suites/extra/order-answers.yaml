format: 1
id: extra/order-answers
title: An order may be answered up to its time-out, but not later and not with another state
include: [_orders.yaml]
requirements:
  onboard: [035/8.2.1.6, 035/10.3.2.4 A2, 035/10.3.2.4 A3, 035/10.3.2.4 A4a, 035/10.3.2.4 A9,
            035/10.3.2.4 B6, 035/10.3.2.4 B16, 035/10.3.2.4 C16, 035/10.3.2.4 D16, 035/10.3.2.6, 035/10.3.2.7]
description: >-
  The STM starts afresh for each answer. An order has 5 s, and the order to FA 1.5 s after the time-out. Both limits are
  the lab's own.
variants:
  - {from: [PO], order: [CO], mode: [SB], level: [L1]}
  - {from: [CO], order: [DE], mode: [UN], level: [L0]}
  - {from: [CO, DE], order: [CS], mode: [UN], level: [L0]}
  - {from: [CS], order: [HS], mode: [SB], level: [NTC]}
  - {from: [CS], order: [DA], mode: [NL], level: [NTC]}
parameters:
  limit: {depending_on: $order, DA: 5s, otherwise: 10s}
  time_out: {depending_on: $order, DA: 035/10.3.2.4 D16, otherwise: 035/10.3.2.4 C16}
start: {stm: NP, mode: $mode, level: $level}

procedures:
  get_order:
    title: The STM starts, and is given the order
    parameters: {from: , order: }
    exports: [ordered]
    steps:
      - {use: start_stm, with: {state: $from}, preparatory: true}
      - when: {from: {not: CS}}
        steps:
          - {forbid: {STM-14: any}, within: 2s, clause: 035/10.3.2.6}
          - send: {STM-15: $from, STM-13: $order}
      - {expect: {STM-14: $order}, within: 5s, mark: ordered, clause: 035/10.3.2.6}

  answer:
    parameters: {from: , order: , limit: , time_out: , answer: }
    steps:
      - {use: get_order, with: {from: $from, order: $order}}
      - {title: It still reports its old state, at: ordered+2s, send: {STM-15: $from}}
      - when: {answer: in_time}
        steps:
          - {at: ordered+2s, forbid: {STM-14: {NID_STMSTATEORDER: {not: $order}}}, since: ordered,
             until: ordered+$limit+3s, clause: $time_out}
          - {title: It reports the new one just in time, at: ordered+$limit-200ms, send: {STM-15: $order}}
          - {at: ordered+$limit+3s, wait: 100ms}
      - when: {answer: none}
        steps:
          - {title: It does not report the new one, at: ordered, expect: {STM-14: FA}, since: ordered,
             not_before: $limit-100ms, within: $limit+1.5s, clause: $time_out}
      - when: {answer: wrong}
        steps:
          - {title: It reports a third state, send: {STM-15: {depending_on: $order, HS: DA, otherwise: HS}},
             expect: {STM-14: FA}, within: 2.5s, clause: 035/10.3.2.4 B16}
      - use: switch_stm_off

onboard:
  - step: 1
    for_each: {answer: [in_time, none, wrong]}
    use: answer
    with: {from: $from, order: $order, limit: $limit, time_out: $time_out, answer: $answer}
