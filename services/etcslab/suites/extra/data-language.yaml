format: 1
id: extra/data-language
title: Each STM is told the driver's language when it changes, and a new STM on connecting
requirements: {onboard: [035/10.6.1.1a, 035/10.6.1.1b]}
description: A change has the limit of SUBSET-059 §5.2.10.20. SUBSET-035 gives none for a connection, which has 5 s.
start: {stm: CS, stms: {$Y: NP}, mode: SR, level: L1, train: standstill}

onboard:
  setup:
    - {use: prepare, with: {x: CS, mode: SR}}
    - {driver: {action: select_language, value: en}, wait: 2s}
  steps:
    - {step: 1, title: The driver selects German, driver: {action: select_language, value: de}, expect: {STM-30: de},
       within: 1.5s, clause: 035/10.6.1.1a}
    - {step: 2, title: Another STM connects, stm: $Y, wait: 2s, power: {stm: on},
       send: {message: connection_request, with: {state: PO}}, expect: {STM-30: de}, within: 5s, clause: 035/10.6.1.1b}
    - {step: 3, title: The driver selects English, driver: {action: select_language, value: en},
       expect: [{STM-30: en}, {STM-30: en, stm: $Y}], within: 1.5s, clause: 035/10.6.1.1a}
