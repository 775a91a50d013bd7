format: 1
id: extra/order-illegal-request
title: In each state, a request that the transition table does not allow brings the order to FA
include: [_orders.yaml]
requirements: {onboard: [035/10.3.2.4 A16, 035/10.3.2.6]}
description: >-
  The STM starts afresh for each request. A request for its own state is left out, and so is one for CS from HS or DA:
  SUBSET-035 does not settle them. It gives no limit either, and the order has 5 s.
variants:
  - {state: [PO, CS], mode: [SB], level: [L1]}
  - {state: [DE], mode: [UN], level: [L0]}
  - {state: [HS], mode: [SB], level: [NTC]}
  - {state: [DA], mode: [NL], level: [NTC]}
start: {stm: NP, mode: $mode, level: $level}

onboard:
  - step: 1
    for_each: {request: {depending_on: $state, PO: [DE, CS], DE: [CO], otherwise: [CO, DE]}}
    steps:
      - {use: start_stm, with: {state: $state}, preparatory: true}
      - {use: expect_failure_order, with: {message: {STM-15: $state, STM-13: $request}, clause: 035/10.3.2.4 A16}}
      - use: switch_stm_off
