format: 1
id: extra/data-antenna
title: Every KER STM is told each of the four antennas, and that none is active
requirements: {onboard: [035/10.15.1.2a, 035/10.15.1.2b]}
description: SUBSET-035 gives no limit. Each output has 5 s.
needs: {interface_k: not_guaranteed, ker_stms: {includes: [$X, $Y]}}
start: {stm: CS, stms: {$Y: NP}, mode: SB, level: L1, train: standstill}

messages:
  active:
    parameters: {antenna: }
    STM-20: {Q_CHECKNEEDED: 1, Q_ANTN_BTM_ACTIVE: 1, NID_ANTENNA_BTM: $antenna}
  inactive: {STM-20: {Q_CHECKNEEDED: 1, Q_ANTN_BTM_ACTIVE: 0}}

onboard:
  setup:
    - {use: prepare, with: {x: CS}}
    - {antenna: none, wait: 5s}
  steps:
    - {step: 1, title: An antenna becomes active, antenna: 0, expect: {message: active, with: {antenna: 0}}, within: 5s,
       clause: 035/10.15.1.2a}
    - {step: 2, title: Another STM connects, stm: $Y, power: {stm: on},
       send: {message: connection_request, with: {state: PO}}, expect: {message: active, with: {antenna: 0}},
       within: 5s, clause: 035/10.15.1.2b}
    - step: 3
      title: Another antenna takes over
      for_each: {number: [3, 1, 2]}
      antenna: $number
      expect: [{message: active, with: {antenna: $number}}, {message: active, with: {antenna: $number}, stm: $Y}]
      within: 5s
      clause: 035/10.15.1.2a
    - {step: 4, title: None is active, antenna: none, expect: [inactive, {message: inactive, stm: $Y}], within: 5s,
       clause: 035/10.15.1.2a}
