format: 1
id: extra/order-association-driver
title: The driver's NTC is served by the first STM that is available, or else starting, or else listed
requirements: {onboard: [035/10.2.1.1, 035/10.2.1.2c]}
description: >-
  The table gives the NTC to STM X before STM Y. The choice shows in the order to DA, or in the message that the STM is not
  available. Each has 5 s, which is the lab's own limit.
variants:
  - {first: CS, second: CS, chosen: X}
  - {first: CO, second: CS, chosen: Y}
  - {first: CO, second: CO, chosen: X}
  - {first: NP, second: CO, chosen: Y}
  - {first: NP, second: NP, chosen: X}
parameters: {serving: {depending_on: $chosen, X: $X, Y: $Y}, other: {depending_on: $chosen, X: $Y, Y: $X}}
needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$N: [$X, $Y]}}}
start: {stms: {$X: $first, $Y: $second}, mode: UN, level: L0, train: standstill, shows_no: stm_not_available}

onboard:
  - step: 1
    title: The driver selects the level
    driver: {action: select_level, level: NTC, ntc: $N}
    expect: {depending_on: $second, CS: {STM-14: DA, stm: $serving}, otherwise: {appears: {kind: stm_not_available, stm: $serving}}}
    forbid: [{STM-14: any, stm: $other}, {appears: {kind: stm_not_available, stm: $other}}]
    within: 5s
