format: 1
id: extra/order-reconnection
title: In each state an STM may connect again, and carry on or start afresh in PO
include: [_orders.yaml]
requirements:
  onboard: [035/10.1.1.4, 035/10.1.1.5b, 035/10.3.2.4 A1, 035/10.3.2.4 B16, 035/10.3.2.4 L16, 035/10.3.2.6.1,
            035/10.3.3.7]
description: SUBSET-035 gives no limit. Each output has 5 s.
variants:
  - {state: [PO, CO, CS], mode: [SB], level: [L1]}
  - {state: [DE], mode: [UN], level: [L0]}
  - {state: [HS], mode: [SB], level: [NTC]}
  - {state: [DA], mode: [NL], level: [NTC]}
start: {stm: NP, mode: $mode, level: $level}

onboard:
  - {step: 1, use: start_stm, with: {state: $state}, preparatory: true}
  - {step: 2, title: It disconnects non-finally, wait: 2s, close: control,
     forbid: {appears: {kind: stm_failed, stm: $X}}, until: T1, clause: 035/10.3.3.7}
  - {step: 3, title: It connects again in the same state, wait: 1s, send: connection_request, within: 5s,
     expect: [{STM-1: any, clause: 035/10.3.3.7}, {STM-31: any, clause: 035/10.1.1.5b}],
     forbid: {STM-14: any, within: 12s, clause: 035/10.3.3.7}}
  - {step: 4, use: switch_stm_off}
  - {step: 4, title: It starts afresh, power: {stm: on}, send: {message: connection_request, with: {state: PO}},
     within: 5s,
     expect: [{STM-1: any, clause: 035/10.3.3.7}, {STM-2: any, clause: 035/10.1.1.4}],
     forbid: {STM-14: any, within: 12s, clause: "035/10.3.2.4 A1, 035/10.3.2.6.1"}}
  - {step: 5, title: The data need that it stated before no longer counts, mark: T1}
  - {step: 5, at: T1+100ms, send: {STM-15: PO, STM-13: CO}, expect: {STM-14: FA}, within: 5s, clause: 035/10.3.2.4 L16}
  - {step: 6, title: It starts afresh from FA, use: restart_stm, with: {state: $state}, clause: 035/10.3.3.7}
  - {step: 7, wait: 2s, close: control}
  - {step: 7, title: It connects again in a state that was not ordered, wait: 1s, expect: {STM-14: FA}, within: 5s,
     send: {message: connection_request, with: {state: {depending_on: $state, DA: HS, otherwise: DA}}},
     clause: 035/10.3.2.4 B16}
