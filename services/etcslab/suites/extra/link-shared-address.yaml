format: 1
id: extra/link-shared-address
title: Two STMs at one address each make their own connection, from an address that they may have
requirements: {stm: [035/6.3.1.4, 035/6.4.1.4]}
description: >-
  X and Y start together, and the lab answers the version of Y by itself. The clock of an STM has 120 s to synchronise
  (SUBSET-059 §4.3.1.2), and 60 s more are allowed. A request for CO has no limit in the standard, and is given 30 s.

stm:
  needs: {shares_address_with: {includes: $Y}}
  start: {stm: NP}
  steps:
    - {step: 1, title: X tells its version, power: {stm: on}, expect: {STM-1: any, STM-15: PO}, within: 180s,
       clause: 035/6.3.1.4}
    - {step: 2, title: Y tells its own, send: version, expect: {STM-1: any, STM-15: PO, stm: $Y}, since: T0, within: 180s,
       clause: 035/6.3.1.4}
    - {step: 3, title: The address is that of one of its STMs or a configurable one, for_each: {who: [$X, $Y]}, stm: $who,
       expect: {state: {address_kind: [default, borrowed, configurable]}}, within: 180s, clause: 035/6.4.1.4}
    - {step: 4, title: Each asks for CO, for_each: {who: [$X, $Y]}, stm: $who,
       send: [addresses, first_settings, {STM-5: {M_LEVEL: L1, M_MODESTM: SB}}], expect: {STM-13: CO}, within: 30s,
       clause: 035/6.3.1.4}
    - {step: 5, title: Only Y obeys an order to Y, send: {STM-14: CO, stm: $Y}, expect: {STM-15: CO, stm: $Y},
       hold: {state: {stm: PO}}, within: 10s, clause: 035/6.3.1.4}
