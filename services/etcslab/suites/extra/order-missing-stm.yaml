format: 1
id: extra/order-missing-stm
title: An STM still in PO is shown as failed when the train data are validated, but only at a start of mission
include: [_orders.yaml]
requirements: {onboard: [035/10.14.1.2]}
description: SUBSET-035 gives no limit. The message has 5 s. The other STMs are isolated, so that theirs cannot hide it.
variants: [{state: [PO, CO, CS], mode: [SB], level: [L1]}, {state: [HS], mode: [SB], level: [NTC]},
           {state: [PO], mode: [UN], level: [L0]}]
needs: {installed_stms: {includes: $X}}
start: {stm: NP, mode: $mode, level: $level, train: standstill, shows_no: stm_failed}

onboard:
  - {step: 1, inputs: {isolated_stms: [$Y, $Z]}, use: start_stm, with: {state: $state}, preparatory: true}
  - {step: 1, when: {state: {not: PO}}, use: need_no_data}
  - {step: 2, when: {mode: SB}, use: offer_running_number}
  - {step: 2, driver: open_train_data, forbid: {appears: stm_failed}, since: T0, within: 2s}
  - {step: 3, title: The driver validates the train data, driver: validate_train_data, mark: T1}
  - {step: 3, when: {state: PO, mode: SB}, at: T1, expect: {appears: {kind: stm_failed, stm: $X}}, within: 5s}
  - {step: 3, when: {state: PO, mode: UN}, at: T1, forbid: {appears: stm_failed}, within: 5s}
  - {step: 3, when: {state: {not: PO}}, at: T1, forbid: {appears: stm_failed}, within: 5s}
