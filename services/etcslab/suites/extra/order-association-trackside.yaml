format: 1
id: extra/order-association-trackside
title: The trackside's NTC is served by the first available STM of the look-up table, unless its version is 1
requirements: {onboard: [035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2a, 035/10.2.1.2b, 035/10.2.1.3]}
description: The table gives NTC X to STM Y before STM X. Each output has 5 s, which is the lab's own limit.
variants:
  - {first: [CS], version: [16, 32], by: [order]}
  - {first: [CO], version: [32], by: [order, data]}
  - {first: [CS], version: [32], by: [data]}
  - {first: [CS], version: [16], by: [border]}
parameters:
  chosen: {depending_on: $version, 16: $X, 32: {depending_on: $first, CS: $Y, CO: $X}}
  other: {depending_on: $version, 16: $Y, 32: {depending_on: $first, CS: $X, CO: $Y}}
needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$X: [$Y, $X]}}}
start: {stms: {$X: CS, $Y: $first}, mode: UN, level: L0, train: moving}

messages:
  announcement:
    balise_group:
      M_VERSION: $version
      balises:
        - P41: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: {depending_on: $by, border: now, otherwise: 3000},
                M_LEVELTR: NTC, NID_NTC: $X, L_ACKLEVELTR: 0, levels: [{M_LEVELTR: L1, L_ACKLEVELTR: 0}]}
        - {}
  national_data:
    balise_group: {balises: [{P44: {Q_DIR: nominal, NID_XUSER: 102, NID_NTC: $X, DATA: "4e 54 43"}}, {}]}

onboard:
  - step: 1
    when: {by: data}
    steps:
      - {title: National data make the choice, send: national_data, expect: {STM-45: any, stm: $chosen},
         forbid: {STM-45: any, stm: $other}, within: 5s, clause: 035/10.2.1.2b}
      - {when: {first: CO}, title: Y becomes available too late, stm: $Y, use: request_state, with: {state: CS},
         preparatory: true}
  - step: 2
    title: The level is announced
    when: {by: [order, data]}
    send: announcement
    expect: [{STM-14: HS, stm: $chosen}, {state: {announced_level: NTC}, clause: 035/10.1.1.3}]
    forbid: {STM-14: any, stm: $other}
    within: 5s
    clause: {depending_on: $by, order/border: 035/10.2.1.2a, data: 035/10.2.1.3}
  - {step: 2, title: The level begins without announcement, when: {by: border}, send: announcement,
     expect: {STM-14: DA, stm: $chosen}, forbid: {STM-14: any, stm: $other}, within: 5s, clause: 035/10.2.1.2a}
