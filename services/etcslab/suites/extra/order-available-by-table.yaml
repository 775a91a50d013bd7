format: 1
id: extra/order-available-by-table
title: A level NTC that only the look-up table gives to an STM is available once that STM is
requirements: {onboard: [035/10.1.1.2, 035/10.1.1.3]}
description: The order names the NTC before level 1. Each output has 5 s, which is the lab's own limit.
needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$N: [$X, $Y]}}}
start: {stms: {$X: NP, $Y: CO}, mode: UN, level: L0, train: moving}

messages:
  announcement:
    balise_group:
      balises:
        - P41: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: 3000, M_LEVELTR: NTC, NID_NTC: $N, L_ACKLEVELTR: 0,
                levels: [{M_LEVELTR: L1, L_ACKLEVELTR: 0}]}
        - {}

onboard:
  - {step: 1, title: No STM is available, send: announcement, expect: {state: {announced_level: L1}}, within: 5s}
  - {step: 2, stm: $Y, use: request_state, with: {state: CS}, preparatory: true}
  - {step: 3, title: Y is available, wait: 2s, send: announcement, within: 5s,
     expect: [{state: {announced_level: NTC, announced_ntc: $N}}, {STM-14: HS, stm: $Y}]}
