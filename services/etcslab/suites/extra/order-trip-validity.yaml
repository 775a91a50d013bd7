format: 1
id: extra/order-trip-validity
title: A National Trip Procedure counts as active for 10 s after its last report
requirements: {onboard: [035/10.13.1.1, 035/10.3.2.4 I4a, 035/10.3.2.4 L4a]}
description: >-
  Selecting shunting shows it: that leads to TR during such a trip, and else to SH (SUBSET-026 §4.6.3). The on-board has
  1 s to take the selection in, and 5 s for each output.
variants: [{after: 9s, outcome: TR}, {after: 10.5s, outcome: SH}]
start: {stm: DA, mode: SN, level: NTC, train: standstill}

onboard:
  - {step: 1, title: The STM reports a trip, at: T0, send: {STM-15: DA, STM-18: {}}, forbid: {STM-14: any},
     until: T1+8s,
     clause: 035/10.3.2.6}
  - {step: 2, title: It does so once more, at: T1 = T0+4s, send: {STM-15: DA, STM-18: {}}}
  - {step: 3, title: The driver selects shunting, at: T1+$after, driver: shunting, within: 5s,
     expect: [{state: {mode: $outcome}, clause: 035/10.13.1.1}, {STM-14: CS, clause: 035/10.3.2.6}]}
