format: 1
id: extra/order-not-installed
title: The level of an STM that is not installed is entered without brake or message
requirements: {onboard: [035/10.1.1.1, 035/10.3.3.4, 035/10.3.3.8]}
needs: {installed_stms: {excludes: $N}, ntc_table: {excludes: $N}}
start: {stm: CS, mode: UN, level: L0, train: moving, emergency_brake: false}

onboard:
  - {step: 1, title: The train passes the border, send: {message: level_transition, with: {level: NTC, ntc: $N}},
     expect: {state: {mode: SN, ntc: $N}}, within: 5s, preparatory: true}
  - {step: 2, driver: acknowledge, since: T0, within: 10s,
     hold: [{state: {emergency_brake: false}, clause: 035/10.3.3.4},
            {state: {shows_no: stm_not_available}, clause: 035/10.3.3.8}],
     forbid: {STM-14: any, clause: 035/10.3.2.6}}
