format: 1
id: extra/order-data-entry
title: DE is not ordered before the train data are validated
include: [_orders.yaml]
requirements: {onboard: [035/10.3.2.4 A3]}
description: The STM repeats its request, as an on-board need not remember it.
start: {stm: NP, mode: SB, level: L1, train_data: invalid}

onboard:
  - {step: 1, preparatory: true, steps: [{use: connect_stm, with: {needs_data: 1}},
                                         {use: request_state, with: {state: CO}}]}
  - {step: 2, title: The STM asks for DE too soon, send: {STM-15: CO, STM-13: DE}, forbid: {STM-14: any}, within: 12s}
  - {step: 3, use: offer_running_number}
  - {step: 3, driver: open_train_data, forbid: {STM-14: any}, within: 2s, mark: T1}
  - {step: 4, title: The driver validates the train data, driver: validate_train_data, expect: {STM-175: any},
     within: 5s,
     preparatory: true}
  - {step: 5, send: {STM-15: CO, STM-13: DE}, expect: {STM-14: DE}, since: T1, within: 1.5s}
