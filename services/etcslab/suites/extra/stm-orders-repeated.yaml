format: 1
id: extra/stm-orders-repeated
title: An order to the state that an STM is in takes it to no other working state
description: >-
  The table in SUBSET-035 §9.2.1.1 has no cell for such an order. It can be read as one that is not allowed (§9.3.1.2),
  or as no transition at all. So the STM may go to FA or stay. It is watched for 10 s.
requirements: {stm: [035/9.2.1.1]}
variants:
  - {state: [CO], order: [CO]}
  - {state: [DE], order: [DE]}
  - {state: [CS], order: [CS, CCS]}
  - {state: [HS], order: [HS]}
  - {state: [DA], order: [DA]}
needs: {depending_on: $state, DE: {needs_data: true}, otherwise: {}}
start: {stm: $state}

stm:
  - {step: 1, send: {STM-14: $order}, forbid: {STM-15: {NID_STMSTATE: {not: [$state, FA]}}}, within: 10s,
     clause: 035/9.2.1.1}
