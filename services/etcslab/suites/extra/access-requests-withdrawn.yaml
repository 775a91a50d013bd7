format: 1
id: extra/access-requests-withdrawn
title: What an STM asked to show in HS is forgotten when it returns to CS or starts afresh
include: [_access.yaml, _orders.yaml]
requirements: {onboard: [035/13.2.1.6]}
description: The STM keeps its DMI connection, so that its loss cannot be the cause. Each order has 5 s.
variants: {through: [CS, PO]}
start: {stm: HS, mode: SB, level: NTC, train: standstill, train_data: valid, dmi: open}

onboard:
  - {step: 1, title: The STM asks for an indicator, send: {message: indicator, with: {caption: Old}}, wait: 1s}
  - step: 2
    when: {through: CS}
    preparatory: true
    steps:
      - {driver: {action: select_level, level: L0}, expect: {STM-14: CS}, within: 5s}
      - {send: [{STM-15: CS}, {STM-15: CS, connection: dmi}]}
      - {driver: {action: select_level, level: NTC, ntc: $X}, expect: {STM-14: HS}, within: 5s}
      - {send: {STM-15: HS}}
  - {step: 2, when: {through: PO}, preparatory: true,
     steps: [{close: control, wait: 1s}, {use: start_stm, with: {state: HS}}]}
  - {step: 3, title: It asks for another, wait: 1s, send: {message: indicator, with: {caption: New, number: 2}}}
  - {step: 4, driver: [start, acknowledge], expect: {STM-14: DA}, within: 5s, preparatory: true}
  - {step: 5, title: It reports DA, send: [{STM-15: DA}, {STM-15: DA, connection: dmi}],
     expect: {appears: {kind: indicator, text: New}, within: 1.5s, clause: 035/13.2.1.5},
     forbid: {appears: {kind: indicator, text: Old}, within: 4s, clause: 035/13.2.1.6}}
