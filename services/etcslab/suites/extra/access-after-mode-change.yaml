format: 1
id: extra/access-after-mode-change
title: An STM that is still active commands nothing once the mode gives it no access
include: [_access.yaml]
requirements: {onboard: [035/5.3.1.1]}
description: A conditional order that it has not answered keeps the STM active (SUBSET-035 §10.3.3.2).
variants: {next: [UN, SH]}
needs: {installed_stms: {includes: [$X, $Y]}}
start: {stms: {$X: DA, $Y: CS}, mode: SN, level: NTC, ntc: $X, train: standstill, tiu: open, biu: open, dmi: open}

onboard:
  - {step: 1, preparatory: true, driver: {action: select_level, level: NTC, ntc: $Y}, expect: {STM-14: CCS}, within: 5s}
  - {step: 2, preparatory: true, driver: {depending_on: $next, UN: {action: select_level, level: L0}, SH: shunting},
     expect: {state: {mode: $next}}, within: 5s}
  - {step: 3, if: {biu: open}, use: command_brakes_in_vain}
  - {step: 4, if: {tiu: open}, use: command_train_in_vain}
  - {step: 5, if: {dmi: open}, send: indicator, forbid: {appears: indicator}, within: 2s}
