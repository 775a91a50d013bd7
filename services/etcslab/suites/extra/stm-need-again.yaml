format: 1
id: extra/stm-need-again
title: An STM that connects again in PO tells its need for data again
requirements: {stm: [035/8.2.1.4]}
description: >-
  To the on-board it is a new STM (SUBSET-035 §10.3.2.4 A1), which fails if it asks for CO first (L16). The standard gives
  no limit. The new connection has 30 s, and the need 10 s.
start: {stm: PO}

stm:
  - {step: 1, title: It has told its need and asks for CO, expect: {STM-13: CO}, since: T0-10s, within: 30s,
     preparatory: true}
  - {step: 2, title: The on-board disconnects non-finally, close: control, expect: {STM-1: any, STM-15: PO}, within: 30s,
     preparatory: true}
  - {step: 3, title: It is accepted again,
     send: [version, addresses, first_settings, {message: etcs_status, with: {mode: SB, level: L1}}],
     expect: {STM-181: any}, within: 10s}
