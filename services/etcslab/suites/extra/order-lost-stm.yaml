format: 1
id: extra/order-lost-stm
title: The loss of the active STM brakes the train, until one of the five conditions for release holds
include: [_orders.yaml]
requirements:
  onboard: [035/4.1.1.4, 035/10.1.1.2, 035/10.3.3.4, 035/10.3.3.5, 035/10.3.3.6a, 035/10.3.3.6b,
            035/10.3.3.6c, 035/10.3.3.6d, 035/10.3.3.6e, 035/10.3.3.8]
description: The brake has the 1 s of SUBSET-059 §5.2.10.1. Each other output has 5 s, which is the lab's own limit.
variants: {release: [a, b, c, d, e]}
needs: {installed_stms: {includes: [$X, $Y]}}
start:
  {stms: {$X: DA, $Y: CS}, mode: SN, level: NTC, ntc: $X, train: standstill, emergency_brake: false,
   shows_no: stm_not_available}

procedures:
  expect_brake:
    steps:
      - expect:
          - {state: {emergency_brake: true}, within: 1s, clause: "035/4.1.1.4, 035/10.3.3.4"}
          - {appears: {kind: stm_not_available, stm: $X}, within: 5s, clause: 035/10.3.3.8}
      - {hold: {state: {emergency_brake: true, shows: {kind: stm_not_available, stm: $X}}}, within: 5s,
         clause: 035/10.3.3.6}

onboard:
  - {step: 1, title: The STM disconnects non-finally, close: control, use: expect_brake}
  - {step: 2, when: {release: a}, title: It is back in DA, send: connection_request, mark: T1}
  - {step: 2, when: {release: b}, title: The driver selects level 0, driver: {action: select_level, level: L0},
     mark: T1}
  - {step: 2, when: {release: c}, title: The driver selects another NTC,
     whenever: {name: obey, on: {STM-14: DA, stm: $Y}, send: {STM-15: DA, stm: $Y}, after: 200ms},
     driver: {action: select_level, level: NTC, ntc: $Y}, mark: T1}
  - {step: 2, when: {release: d}, title: The driver selects shunting, driver: shunting, mark: T1}
  - {step: 2, when: {release: e}, title: The STM is isolated, inputs: {isolated_stms: [$X]}, mark: T1}
  - {step: 3, at: T1, within: 5s,
     expect: [{state: {emergency_brake: false}, clause: "035/10.3.3.6${release}"},
              {disappears: stm_not_available, clause: 035/10.3.3.8}]}
  - {step: 4, hold: {state: {emergency_brake: false, shows_no: stm_not_available}}, within: 5s,
     clause: {depending_on: $release, e: 035/10.3.3.5, otherwise: 035/10.3.3.4}}
  - {step: 5, when: {release: e}, title: The isolation ends, inputs: {isolated_stms: []}, within: 5s,
     expect: [{state: {emergency_brake: true}, clause: 035/10.3.3.4},
              {appears: {kind: stm_not_available, stm: $X}, clause: 035/10.3.3.8}]}
  - step: 6
    title: The STM starts afresh, and CS does not release the brake
    when: {release: e}
    steps:
      - {use: restart_stm, with: {state: CS}, preparatory: true}
      - {hold: {state: {emergency_brake: true}}, within: 3s, clause: 035/10.3.3.6a}
