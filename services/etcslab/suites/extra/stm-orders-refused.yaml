format: 1
id: extra/stm-orders-refused
title: An STM goes to FA at each order to another state that its own does not allow
description: >-
  The variants are the grey cells of the table in SUBSET-035 §9.2.1.1, and the conditional order to CS where a cell has
  only the unconditional one. The limit is the supplier's, as in test case 3a.3 of SUBSET-074-2.
identity: 074-2/3
include: [_stm.yaml]
requirements: {stm: [035/9.2.1.1, 035/9.3.1.2, 035/9.3.1.4.1]}
variants:
  - {state: [PO], order: [DE, CS, CCS, HS, DA]}
  - {state: [CO], order: [CCS, HS, DA]}
  - {state: [DE], order: [CO, CCS, HS, DA]}
  - {state: [CS], order: [CO, DE]}
  - {state: [HS], order: [CO, DE, CCS]}
  - {state: [DA], order: [CO, DE, HS]}
needs: {depending_on: $state, DE: {needs_data: true}, otherwise: {}}
start: {stm: $state}

stm:
  - {step: 1, title: The mode and level are no reason to refuse, when: {order: DA}, send: own_level}
  - {step: 1, hold: {state: {stm: $state}}, within: 2s, preparatory: true}
  - step: 2
    title: It is ordered
    send: {STM-14: $order}
    forbid: {STM-15: {NID_STMSTATE: {not: [$state, FA]}}, until: end}
    expect: {STM-15: FA, within: Ts15}
    clause: 035/9.3.1.2

end: {stm: FA}
