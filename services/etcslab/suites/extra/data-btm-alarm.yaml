format: 1
id: extra/data-btm-alarm
title: An STM that connects during a BTM alarm is told of it, and every STM of its end
requirements: {onboard: [035/10.16.1.1a, 035/10.16.1.1b]}
description: SUBSET-035 gives no limit. Each output has 5 s.
start: {stm: NP, stms: {$Y: NP}, mode: UN, level: L0, train: moving}

messages:
  metal_mass:
    balise_group:
      balises: [P67: {Q_DIR: nominal, Q_SCALE: 1m, D_TRACKCOND: 150, L_TRACKCOND: 300}, {}]
  power_on: {message: connection_request, with: {state: PO}}

onboard:
  - {step: 1, title: A big metal mass is announced, send: metal_mass, mark: T1}
  - {step: 2, title: An STM connects during an alarm before it, btm_alarm: on, wait: 5s}
  - {step: 2, power: {stm: on}, send: power_on, expect: {STM-47: {Q_BTM_ALARM: 1, Q_BMM_ANNOUNCED: 0}}, within: 5s,
     clause: 035/10.16.1.1b}
  - {step: 3, title: Another connects inside it, stm: $Y, at: T1+220m, power: {stm: on}, send: power_on,
     expect: {STM-47: {Q_BTM_ALARM: 1, Q_BMM_ANNOUNCED: 1}}, within: 5s, clause: 035/10.16.1.1b}
  - {step: 4, title: The alarm ends, btm_alarm: off,
     expect: [{STM-47: {Q_BTM_ALARM: 0}}, {STM-47: {Q_BTM_ALARM: 0}, stm: $Y}], within: 5s, clause: 035/10.16.1.1a}
