format: 1
id: extra/access-active
title: The active STM commands the train in SN, NL and SL, has the display in SN and NL, and brakes only in SN
include: [_access.yaml]
requirements: {onboard: [035/5.1.1.1, 035/5.2.5.1, 035/5.3.1.1, 035/11.1.1.4]}
description: Where SUBSET-059 gives no limit, an output has 5 s.
variants: {mode: [SN, NL, SL]}
start: {stm: DA, mode: $mode, level: NTC, train: standstill, emergency_brake: false, service_brake: false}

procedures:
  brake:
    parameters: {emergency: , service: , outputs: }
    steps:
      - {send: {STM-15: DA, STM-128: {M_BIEB_CMD: $emergency, M_BISB_CMD: $service}}, expect: {state: $outputs},
         within: 1s,
         clause: 035/5.2.5.1}
      - {send: {message: brakes, with: {command: keep}}, hold: {state: $outputs}, within: 2s, clause: 035/5.2.5.1}

onboard:
  - {step: 1, use: use_open_functions, with: {state: DA}}
  - {step: 2, preparatory: true, steps: [{close: [tiu, biu], wait: 1s}, use: connect_to_commands]}
  - {step: 3, when: {mode: [SN, NL]}, use: connect_function, with: {function: dmi}}
  - {step: 3, when: {mode: [SN, NL]}, send: indicator, expect: {appears: {kind: indicator, text: AB}}, within: 1.5s,
     clause: 035/5.3.1.1}
  - step: 4
    when: {mode: SN}
    steps:
      - {use: brake, with: {emergency: apply, service: keep, outputs: {emergency_brake: true, service_brake: false}}}
      - {use: brake, with: {emergency: keep, service: apply, outputs: {emergency_brake: true, service_brake: true}}}
      - {use: brake, with: {emergency: release, service: keep, outputs: {emergency_brake: false, service_brake: true}}}
      - {use: brake, with: {emergency: keep, service: release, outputs: {emergency_brake: false, service_brake: false}}}
      - {use: brake, with: {emergency: keep, service: apply_or_emergency,
                            outputs: {emergency_brake: false, service_brake: true}}}
      - {use: brake, with: {emergency: keep, service: release, outputs: {emergency_brake: false, service_brake: false}}}
  - {step: 5, use: command_train}
  - {step: 6, when: {mode: [NL, SL]}, use: command_brakes_in_vain}
