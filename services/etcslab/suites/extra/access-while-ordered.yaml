format: 1
id: extra/access-while-ordered
title: An STM is active from the order to DA until an unconditional order or its report of another state
include: [_access.yaml]
requirements: {onboard: [035/4.1.1.3, 035/5.3.1.1, 035/10.3.3.2]}
description: >-
  The STM's commands to the train interface show whether it is active. In NL neither the mode nor a brake changes with
  the level. Each order has 5 s, which is the lab's own limit.
variants: {after: [da_order, cs_order, conditional_order, cs_report, fa_order, fa_report]}
needs: {installed_stms: {includes: [$X, $Y]}}
start:
  {stms: {$X: {depending_on: $after, da_order: CS, otherwise: DA}, $Y: CS}, mode: NL,
   level: {depending_on: $after, da_order: L1, otherwise: NTC}, train: standstill}

onboard:
  - {step: 1, use: connect_to_commands, preparatory: true}
  - step: 2
    preparatory: true
    steps:
      - {when: {after: da_order}, driver: {action: select_level, level: NTC, ntc: $X}, expect: {STM-14: DA}, within: 5s}
      - {when: {after: cs_order}, driver: {action: select_level, level: L0}, expect: {STM-14: CS}, within: 5s}
      - {when: {after: [conditional_order, cs_report]}, driver: {action: select_level, level: NTC, ntc: $Y},
         expect: {STM-14: CCS}, within: 5s}
      - {when: {after: cs_report}, send: {STM-15: CS}, expect: {STM-14: DA, stm: $Y}, within: 5s}
      - {when: {after: cs_report}, stm: $Y, send: {STM-15: DA}}
      - {when: {after: fa_order}, send: {STM-15: DA, STM-13: CO}, expect: {STM-14: FA}, within: 5s}
      - {when: {after: fa_report}, send: {STM-15: FA}, wait: 1s}
  - {step: 3, when: {after: [da_order, conditional_order]}, use: command_train, with: {state: DA, clause: 035/10.3.3.2}}
  - {step: 3, when: {after: {not: [da_order, conditional_order]}}, use: command_train_in_vain,
     with: {clause: 035/10.3.3.2}}
