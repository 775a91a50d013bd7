format: 1
id: extra/data-antenna
title: Every KER STM is told each of the four antennas, and that none is active
requirements: {onboard: [035/10.15.1.2a, 035/10.15.1.2b]}
description: >-
  SUBSET-035 gives no limit. Each output has 5 s. The on-board numbers its antennas itself, so each must have a number
  that no other has, and keep it.
needs: {interface_k: not_guaranteed, ker_stms: {includes: [$X, $Y]}}
start: {stm: CS, stms: {$Y: NP}, mode: SB, level: L1, train: standstill}

messages:
  active:
    parameters: {antenna: }
    STM-20: {Q_CHECKNEEDED: 1, Q_ANTN_BTM_ACTIVE: 1, NID_ANTENNA_BTM: $antenna}
  inactive: {STM-20: {Q_CHECKNEEDED: 1, Q_ANTN_BTM_ACTIVE: 0}}

procedures:
  take_over:
    title: Another antenna takes over
    parameters: {antenna: , number: , again: }
    steps:
      - {antenna: $antenna, mark: changed}
      - {expect: {message: active, with: {antenna: $number}, since: changed}, within: 5s, clause: 035/10.15.1.2a}
      - {expect: {message: active, with: {antenna: $again}, stm: $Y, since: changed}, until: changed+5s,
         clause: 035/10.15.1.2a}

onboard:
  setup:
    - {use: prepare, with: {x: CS}}
    - {antenna: none, wait: 5s}
  steps:
    - {step: 1, title: An antenna becomes active, antenna: 0, expect: {message: active, with: {antenna: {capture: a}}},
       within: 5s, clause: 035/10.15.1.2a}
    - {step: 2, title: Another STM connects, stm: $Y, power: {stm: on},
       send: {message: connection_request, with: {state: PO}}, expect: {message: active, with: {antenna: <a>}},
       within: 5s, clause: 035/10.15.1.2b}
    - {step: 3, use: take_over, with: {antenna: 3, number: {not: <a>, capture: b}, again: <b>}}
    - {step: 3, use: take_over, with: {antenna: 1, number: {not: [<a>, <b>], capture: c}, again: <c>}}
    - {step: 3, use: take_over, with: {antenna: 2, number: {not: [<a>, <b>, <c>], capture: d}, again: <d>}}
    - {step: 3, use: take_over, with: {antenna: 0, number: <a>, again: <a>}}
    - {step: 4, title: None is active, antenna: none, expect: [inactive, {message: inactive, stm: $Y}], within: 5s,
       clause: 035/10.15.1.2a}
