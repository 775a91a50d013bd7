format: 1
id: extra/order-unavailable-at-border
title: An STM that is still starting fails when the trackside leads into its level, but not when the driver does
include: [_orders.yaml]
requirements: {onboard: [035/10.1.1.1, 035/10.1.1.2, 035/10.3.2.4 I16, 035/10.3.3.4, 035/10.3.3.6b, 035/10.3.3.8]}
description: SUBSET-035 gives no limit. Each output has 5 s.
variants: {state: [PO, CO, DE]}
needs: {installed_stms: {includes: $X}}
start: {stm: NP, mode: UN, level: L0, train: standstill, emergency_brake: false, shows_no: stm_not_available}

onboard:
  - {step: 1, use: start_stm, with: {state: $state}, preparatory: true}
  - {step: 2, title: The driver selects its level, driver: {action: select_level, level: NTC, ntc: $X}, within: 5s,
     expect: [{state: {emergency_brake: true}, clause: 035/10.3.3.4},
              {appears: {kind: stm_not_available, stm: $X}, clause: 035/10.3.3.8}],
     forbid: {STM-14: any, until: T1, clause: 035/10.3.2.4 I16}}
  - {step: 3, hold: {state: {emergency_brake: true}}, within: 5s, clause: 035/10.3.3.6}
  - {step: 3, title: The driver goes back to level 0, driver: {action: select_level, level: L0}, within: 5s,
     expect: [{state: {emergency_brake: false}, clause: 035/10.3.3.6b},
              {disappears: stm_not_available, clause: 035/10.3.3.8}]}
  - {step: 4, use: run_at, preparatory: true}
  - {step: 4, mark: T1}
  - {step: 5, title: The train passes the border, at: T1+100ms, send: {message: level_transition, with: {level: NTC}},
     expect: {STM-14: FA}, within: 5s, clause: 035/10.3.2.4 I16}
