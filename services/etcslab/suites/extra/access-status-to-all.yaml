format: 1
id: extra/access-status-to-all
title: Each connected STM is told every change of the train interface and brake status
requirements: {onboard: [035/5.2.4.4, 035/5.2.5.1, 035/11.1.1.1a, 035/11.1.1.3a]}
description: >-
  The train interface status has the 1 s of SUBSET-059 §5.2.2.1. The brake status has 5 s, the lab's own limit.
needs: {installed_stms: {includes: [$X, $Y]}}
start: {stms: {$X: DA, $Y: CS}, mode: NL, level: NTC, ntc: $X, train: standstill, direction: neutral, tiu: open,
        biu: open}

procedures:
  tell:
    parameters: {inputs: , packet: , values: , limit: 5s, clause: 035/11.1.1.3a}
    steps:
      - inputs: $inputs
        expect: [{$packet: $values, stm: $X, strict: false}, {$packet: $values, stm: $Y, strict: false}]
        within: $limit
        clause: $clause
      - wait: 1s

onboard:
  - {step: 1, stm: $Y, for_each: {function: [tiu, biu]}, use: connect_function, with: {function: $function},
     preparatory: true}
  - step: 2
    for_each: {position: [forward, neutral, backward, neutral]}
    use: tell
    with: {inputs: {direction: $position}, packet: STM-139, values: {M_TIDIR_STATUS: $position, M_TICAB_STATUS: A},
           limit: 1s, clause: "035/5.2.4.4, 035/11.1.1.1a"}
  - step: 3
    for_each: {status: [not_available, failed, available]}
    use: tell
    with: {inputs: {service_brake: $status}, packet: STM-136,
           values: {M_BIEB_STATUS: available, M_BISB_STATUS: {depending_on: $status, not_available: unavailable,
                                                              otherwise: $status}}}
  - step: 4
    for_each: {status: [not_available, failed]}
    use: tell
    with: {inputs: {emergency_brake: $status}, packet: STM-136,
           values: {M_BIEB_STATUS: {depending_on: $status, not_available: unavailable, otherwise: $status},
                    M_BISB_STATUS: available}}
