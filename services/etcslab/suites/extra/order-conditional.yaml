format: 1
id: extra/order-conditional
title: After a conditional order an STM has 10 s to report CS or a trip, and a trip brakes the train
requirements:
  onboard: [035/4.1.1.3, 035/10.3.2.4 A9, 035/10.3.2.4 B4b, 035/10.3.2.4 E16, 035/10.3.2.4 F16, 035/10.3.3.3]
description: An output has 5 s, and the order to FA 1.5 s after the time-out. Both limits are the lab's own.
variants: {answer: [cs, trip, none]}
needs: {installed_stms: {includes: [$X, $Y]}}
start: {stms: {$X: DA, $Y: CS}, mode: SN, level: NTC, ntc: $X, train: standstill, emergency_brake: false}

onboard:
  - {step: 1, title: The driver selects another NTC, driver: {action: select_level, level: NTC, ntc: $Y},
     expect: {STM-14: CCS, within: 5s, mark: T1, clause: 035/10.3.2.4 B4b},
     forbid: {STM-14: any, stm: $Y, until: T2, clause: 035/4.1.1.3}}
  - {step: 1, at: T1, hold: {state: {emergency_brake: false, shows_no: stm_brake_demand}}, until: T1+9.7s,
     clause: 035/10.3.3.3}
  - when: {answer: none}
    steps:
      - {step: 2, title: X does not answer, at: T1, expect: {STM-14: FA}, not_before: 9.9s, within: 11.5s,
         clause: 035/10.3.2.4 E16}
      - {step: 2, at: T2 = T1+9.8s}
  - when: {answer: cs}
    steps:
      - {step: 2, at: T1, forbid: {STM-14: FA}, until: end, clause: 035/10.3.2.4 E16}
      - {step: 2, title: X reports CS just in time, at: T2 = T1+9.8s, send: {STM-15: CS}}
  - when: {answer: trip}
    steps:
      - {step: 2, at: T1, forbid: {STM-14: FA}, until: end, clause: 035/10.3.2.4 F16}
      - {step: 2, title: X reports a trip just in time, at: T1+9.8s, send: {STM-15: DA, STM-18: {}}, within: 5s,
         expect: [{state: {emergency_brake: true}}, {appears: {kind: stm_brake_demand, stm: $X}}], clause: 035/10.3.3.3}
      - {step: 2, hold: {state: {emergency_brake: true}}, until: T2, clause: 035/10.3.3.3}
      - {step: 2, title: It reports CS just in time, at: T2 = T1+19.6s, send: {STM-15: CS}, within: 5s,
         expect: [{state: {emergency_brake: false}}, {disappears: stm_brake_demand}], clause: 035/10.3.3.3}
  - {step: 3, title: Y takes over, stm: $Y, at: T2, expect: {STM-14: DA}, within: 5s, mark: T3, clause: 035/10.3.2.4 A9}
  - {step: 3, stm: $Y, at: T3, send: {STM-15: DA}, forbid: {STM-14: {NID_STMSTATEORDER: {not: DA}}}, within: 6s,
     clause: 035/10.3.2.6}
  - step: 4
    title: X becomes active again, and no old time-out runs
    when: {answer: [cs, trip]}
    steps:
      - {stm: $Y, driver: {action: select_level, level: NTC, ntc: $X}, expect: {STM-14: CCS}, within: 5s,
         clause: 035/10.3.2.4 B4b}
      - {send: {STM-15: CS, stm: $Y}, expect: {STM-14: DA}, within: 5s, clause: 035/10.3.2.4 A9}
      - {send: {STM-15: DA}, forbid: {STM-14: FA}, within: 12s, clause: 035/10.3.2.6}
