format: 1
id: extra/order-association-driver
title: The driver's NTC is served by the first STM that is available, or else starting, or else listed
requirements: {onboard: [035/10.2.1.1, 035/10.2.1.2c, 035/10.2.1.3]}
description: >-
  The table gives the NTC to STM X before STM Y. The choice shows in the order to HS or DA, or in the message that the STM
  is not available. Each has 5 s, which is the lab's own limit.
variants:
  - {first: CO, second: CS, chosen: Y, mode: SB}
  - {first: CS, second: CS, chosen: X, mode: UN}
  - {first: CO, second: CS, chosen: Y, mode: UN}
  - {first: CO, second: CO, chosen: X, mode: UN}
  - {first: NP, second: CO, chosen: Y, mode: UN}
  - {first: NP, second: NP, chosen: X, mode: UN}
  - {first: isolated, second: CO, chosen: Y, mode: UN}
parameters:
  serving: {depending_on: $chosen, X: $X, Y: $Y}
  other: {depending_on: $chosen, X: $Y, Y: $X}
  order: {depending_on: $mode, SB: HS, UN: DA}
needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$N: [$X, $Y]}}}
start:
  {stms: {$X: {depending_on: $first, isolated: CO, otherwise: $first}, $Y: $second}, mode: $mode, level: L0,
   train: standstill, shows_no: stm_not_available}

onboard:
  - {step: 1, when: {first: isolated}, title: X is connected but isolated, inputs: {isolated_stms: [$X]}, wait: 2s}
  - step: 1
    title: The driver selects the level
    driver: {action: select_level, level: NTC, ntc: $N}
    expect:
      depending_on: $second
      CS: {STM-14: $order, stm: $serving}
      otherwise: {appears: {kind: stm_not_available, stm: $serving}}
    within: 5s
    clause: 035/10.2.1.2c
  - {step: 1, when: {second: CS}, stm: $serving, send: {STM-15: $order}}
  - {step: 1, title: The other STM is left alone, since: T0, within: 3s, clause: 035/10.2.1.2c,
     forbid: [{STM-14: any, stm: $other}, {appears: {kind: stm_not_available, stm: $other}}]}
  - step: 2
    title: X becomes available, and Y keeps the level
    when: {first: CO, second: CS}
    steps:
      - {use: request_state, with: {state: CS}, preparatory: true}
      - {forbid: [{STM-14: any}, {STM-14: any, stm: $Y}], within: 5s, clause: 035/10.2.1.3}
