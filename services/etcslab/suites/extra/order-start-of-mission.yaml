format: 1
id: extra/order-start-of-mission
title: In SB, only the STM of the valid level is in HS, and only while a desk is open
include: [_orders.yaml]
requirements: {onboard: [035/10.3.2.4 A15, 035/10.3.2.4 B6, 035/10.3.2.4 G4a, 035/10.3.2.4 H4a, 035/10.3.2.7,
                         035/10.3.3.1]}
description: SUBSET-035 gives no limit. Each order has 5 s.
needs: {installed_stms: {includes: [$X, $Y]}}
start: {stms: {$X: HS, $Y: CS}, mode: SB, level: NTC, ntc: $X, train_data: invalid, cab: A}

onboard:
  - {step: 1, title: The driver selects the other NTC, driver: {action: select_level, level: NTC, ntc: $Y},
     expect: {STM-14: CS, within: 5s, clause: 035/10.3.2.4 G4a},
     forbid: {STM-14: any, stm: $Y, within: 6s, clause: 035/10.3.2.4 B6}}
  - {step: 2, title: X leaves HS, send: {STM-15: CS}, expect: {STM-14: HS, stm: $Y}, within: 5s,
     clause: 035/10.3.2.4 B6}
  - {step: 3, title: The desk is closed before Y has answered, stm: $Y, inputs: {cab: none},
     forbid: {STM-14: {NID_STMSTATEORDER: {not: HS}}},
     within: 3s, clause: 035/10.3.3.1}
  - {step: 4, title: Y reports HS, stm: $Y, send: {STM-15: HS}, expect: {STM-14: CS}, within: 5s,
     clause: 035/10.3.2.4 H4a}
  - {step: 5, title: Y reports CS, stm: $Y, send: {STM-15: CS}, forbid: {STM-14: {NID_STMSTATEORDER: {not: CS}}},
     within: 5s,
     clause: 035/10.3.2.4 B6}
  - {step: 6, title: The desk is opened, stm: $Y, inputs: {cab: A}, expect: {STM-14: HS}, within: 5s,
     clause: 035/10.3.2.4 B6}
  - {step: 6, stm: $Y, send: {STM-15: HS}, wait: 1s}
  - {step: 7, title: The on-board restarts, preparatory: true,
     steps: [{power: {onboard: off}}, {for_each: {who: [$X, $Y]}, stm: $who, power: {stm: off}}, {wait: 10s},
             {use: power_up_onboard}]}
  - {step: 8, title: It has forgotten that X was in CS, power: {stm: on},
     send: {message: connection_request, with: {state: CS}},
     expect: {STM-14: FA}, within: 5s, clause: 035/10.3.2.4 A15}
