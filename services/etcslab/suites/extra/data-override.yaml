format: 1
id: extra/data-override
title: Only the active STM activates the override, and each report starts its distance anew
include: [_data.yaml]
requirements: {onboard: [035/10.10.2.1, 035/10.10.2.2, 035/10.10.2.3a, 035/10.10.2.3b]}
description: >-
  D_NVOVTRP is 200 m, and the train runs at 36 km/h. A distance may be out by the 5 m + 5 % of SUBSET-041 §5.3.1.1, and
  by what the train runs in the 1.5 s of SUBSET-059 §5.2.10.4. A new connection has 5 s.
start: {stm: DA, stms: {$Y: CS, $Z: NP}, mode: SN, level: NTC, train: moving}

onboard:
  setup:
    - {use: prepare, with: {x: DA, y: CS, train: moving, speed: 36}}
    - {send: national_values, wait: 2s}
  steps:
    - {step: 1, title: An STM in CS reports its override, stm: $Y, send: {STM-15: CS, STM-6: {}},
       forbid: {STM-7: active, stm: $X}, within: 3s, clause: 035/10.10.2.1}
    - {step: 2, title: The active STM does, send: {STM-15: DA, STM-6: {}}, expect: {STM-7: active}, within: 1.5s,
       mark: T1, clause: 035/10.10.2.1}
    - {step: 3, title: Another STM connects, stm: $Z, power: {stm: on},
       send: {message: connection_request, with: {state: PO}}, expect: {STM-7: active}, within: 5s,
       clause: 035/10.10.2.3b}
    - {step: 4, title: The report is repeated after 150 m, at: T1+150m, send: {STM-15: DA, STM-6: {}}, mark: T2}
    - {step: 4, at: T2, forbid: {STM-7: inactive, since: T1}, until: T2+180m, clause: 035/10.10.2.2}
    - {step: 5, title: The override ends, for_each: {who: [$X, $Z]}, stm: $who, at: T2+180m,
       expect: {STM-7: inactive, strict: false}, until: T2+250m, clause: 035/10.10.2.3a}
