format: 1
id: extra/level-not-acknowledged
title: The service brake is applied until a level transition is acknowledged
requirements: {onboard: [026/5.10.4.2, 026/5.10.4.3]}
description: >-
  The driver has 5 s, by SUBSET-026 §A.3.1. The on-board is given 1 s more for each brake command. One without a
  service brake command uses the emergency brake.
start: {level: L1, mode: FS, train: moving, service_brake: false}

onboard:
  - {step: 1, title: The train enters level 0, send: {message: level_transition, with: {level: L0}},
     expect: {state: {level: L0, mode: UN}}, within: 5s, mark: T1, preparatory: true}
  - {step: 2, title: The driver does nothing, at: T1, not_before: 4s, within: 6s, clause: 026/5.10.4.2,
     expect: {state: &braked {brake: true, service_brake: $option_service_brake_command}}}
  - {step: 3, title: The brake outlasts the standstill, clause: 026/5.10.4.3,
     hold: {state: *braked, until: stopped+2s},
     expect: {state: {train: standstill}, within: 60s, mark: stopped}}
  - {step: 4, title: The driver acknowledges, at: stopped+2s, driver: acknowledge, within: 1s, clause: 026/5.10.4.3,
     expect: {state: {service_brake: false,
                      emergency_brake: {depending_on: $option_service_brake_command, true: [true, false], false: false}}}}
