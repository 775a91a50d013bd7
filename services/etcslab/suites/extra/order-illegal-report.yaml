format: 1
id: extra/order-illegal-report
title: In each state, the report of any state that was not ordered brings the order to FA
include: [_orders.yaml]
requirements: {onboard: [035/10.3.2.4 B16, 035/10.3.2.6]}
description: >-
  The STM starts afresh for each report. That of PO is left out, as 074-2/9b.3 lets an on-board take it for a restart.
  SUBSET-035 gives no limit, and the order has 5 s.
variants:
  - {state: [PO, CO, CS], mode: [SB], level: [L1]}
  - {state: [DE], mode: [UN], level: [L0]}
  - {state: [HS], mode: [SB], level: [NTC]}
  - {state: [DA], mode: [NL], level: [NTC]}
start: {stm: NP, mode: $mode, level: $level}

onboard:
  - step: 1
    for_each: {report: [CO, DE, CS, HS, DA]}
    steps:
      - when: {report: {not: $state}}
        steps:
          - {use: start_stm, with: {state: $state}, preparatory: true}
          - {use: expect_failure_order, with: {message: {STM-15: $report}, clause: 035/10.3.2.4 B16}}
          - use: switch_stm_off
