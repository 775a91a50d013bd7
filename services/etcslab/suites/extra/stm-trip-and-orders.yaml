format: 1
id: extra/stm-trip-and-orders
title: Only a National Trip Procedure that still runs delays an order to CS, and only the conditional order
description: >-
  Each report has the 10 s that an on-board waits (SUBSET-035 §10.3.2.4 C16, E16, F16). The standard does not say how
  soon the trip reports stop, and they have the same 10 s. Afterwards the STM is made active again, to show that it has
  kept neither the trip nor the order.
include: [_stm.yaml]
requirements: {stm: [035/9.2.1.2 4a, 035/9.2.1.2 4b, 035/9.2.1.3, 035/10.10.1.2]}
variants: {order: [CS, CCS]}
needs: {national_trip: true, connections: {reference: [tiu, biu, jd, dmi1]}}
start: {stm: DA, mode: SN, level: NTC}

stm:
  - {step: 1, title: It has no trip to report, forbid: {STM-18: any}, within: 10s, clause: 035/9.2.1.3}
  - {step: 2, title: A trip is no override, forbid: {STM-6: any}, until: T_tripped, clause: 035/10.10.1.2}
  - {step: 2, use: trip_stm}
  - {step: 2, wait: 1s}
  - {step: 2, mark: T_tripped}
  - step: 3
    when: {order: CS}
    steps:
      - title: The cab is closed, and the trip does not delay the order
        send:
          - {message: etcs_status, with: {mode: SB, level: NTC, ntc: $X}}
          - {STM-14: CS}
        expect: {STM-15: CS}
        within: 10s
        clause: 035/9.2.1.2 4a
      - use: end_national_trip
  - step: 3
    when: {order: CCS}
    steps:
      - {title: The trip delays it, hold: {state: {stm: DA}}, until: T_ending, clause: 035/9.2.1.2 4b}
      - {send: [other_ntc, {STM-14: CCS}], expect: {STM-18: any}, within: 10s, clause: 035/9.2.1.3}
      - {title: A status that is not TR changes nothing, send: [other_ntc, first_settings], wait: 1s}
      - {for_each: {report: [1, 2, 3]}, steps: [{wait: 1ms}, {expect: {STM-18: any}, within: 10s, clause: 035/9.2.1.3}]}
      - {mark: T_ending}
      - {title: The trip ends, use: end_national_trip}
      - {expect: {STM-15: CS}, since: T_ending, within: 10s, clause: 035/9.2.1.2 4b}
  - {step: 4, title: It is made active again, send: own_level, use: order_state, with: {state: DA}, preparatory: true}
  - {step: 4, hold: {state: {stm: DA}}, until: T_order, clause: 035/9.2.1.2 4b}
  - {step: 4, forbid: {STM-18: any}, within: 10s, clause: 035/9.2.1.3}
  - {step: 5, title: Another trip comes and ends, use: trip_stm}
  - {step: 5, use: end_national_trip}
  - {step: 5, wait: 10s}
  - {step: 5, forbid: {STM-18: any}, within: 10s, clause: 035/9.2.1.3}
  - {step: 6, mark: T_order}
  - {step: 6, title: A trip that has ended does not delay it, send: [other_ntc, {STM-14: CCS}], expect: {STM-15: CS},
     within: 10s, clause: 035/9.2.1.2 4b}

end: {stm: CS}
