format: 1
id: extra/stm-orders-allowed
title: An STM obeys each order that its state allows, and tells every function
description: >-
  The variants are the cells of the table in SUBSET-035 §9.2.1.1 that an order triggers. Each order comes when an
  on-board would give it, and has the time that an on-board allows (§10.3.2.4 C16, D16, E16). The other functions have
  the same time, which the standard does not set. They are not checked where the STM may close its connections, nor in FA.
include: [_stm.yaml]
requirements:
  stm: [035/9.2.1.1, 035/9.2.1.2 2, 035/9.2.1.2 3, 035/9.2.1.2 4a, 035/9.2.1.2 4b, 035/9.2.1.2 6, 035/9.2.1.2 9,
    035/9.2.1.2 16, 035/9.3.1.3b, 035/9.3.1.4c, 035/4.1.1.1]
variants:
  - {state: [PO], order: [CO, FA]}
  - {state: [CO], order: [DE, CS, FA]}
  - {state: [DE], order: [CS, FA]}
  - {state: [CS], order: [HS, DA, FA]}
  - {state: [HS], order: [CS, DA, FA]}
  - {state: [DA], order: [CS, CCS, FA]}
parameters:
  result: {depending_on: $order, CCS: CS, otherwise: $order}
  limit: {depending_on: $order, DA: 5s, otherwise: 10s}
  condition: {depending_on: $order, CO: 2, DE: 3, CS: 4a, CCS: 4b, HS: 6, DA: 9, FA: 16}
needs:
  depending_on: $state
  CO:
    depending_on: $order
    DE: &with_data {needs_data: true, connections: &all {reference: [tiu, biu, jd, dmi1]}}
    CS: {needs_data: false, connections: *all}
    FA: {connections: *all}
  DE: *with_data
  otherwise: {connections: *all}
start: {stm: $state}

stm:
  - step: 1
    title: What leads to the order
    preparatory: true
    steps:
      - {when: {state: PO, order: CO}, expect: {STM-13: CO}, since: T0-10s, within: 30s}
      - {when: {state: CO, order: [DE, CS]}, send: [{STM-184: start}, train_data], expect: {STM-13: $order}, within: 30s}
      - {when: {state: DE, order: CS}, send: {STM-184: stop}, expect: {STM-13: CS}, within: 30s}
  - {step: 2, title: Without an order it keeps its state, hold: {state: {stm: $state}}, within: 2s, clause: 035/9.2.1.1}
  - {step: 2, mark: T1}
  - {step: 3, at: T1, when: {order: [CO, HS, DA]}, for_each: {function: [tiu, biu, jd, dmi1]}, if: {$function: open},
     expect: {STM-15: $result, connection: $function}, within: $limit, clause: 035/9.3.1.4c}
  - {step: 3, at: T1, when: {order: DA}, send: own_level}
  - {step: 3, at: T1, when: {order: CCS}, send: other_ntc}
  - {step: 3, at: T1, when: {state: DA, order: CS}, send: {message: mode_of_others, with: {mode: FS}}}
  - {step: 3, title: It is ordered, at: T1, send: {STM-14: $order}, expect: {STM-15: $result}, within: $limit,
     clause: 035/9.2.1.2 $condition}
  - {step: 4, title: It stays there, hold: {state: {stm: $result}}, within: 3s, clause: 035/9.2.1.1}

end: {stm: $result}
