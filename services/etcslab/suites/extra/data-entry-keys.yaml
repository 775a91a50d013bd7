format: 1
id: extra/data-entry-keys
title: A value that is too long, or that its keyboard does not have, never reaches the STM
include: [_data.yaml]
requirements: {onboard: [035/10.7.3.8, 035/15.2.1.4b]}
description: >-
  The driver tries what the DMI must not let through. A driver that cannot even try makes the execution inconclusive.
  Each entry is watched for 2 s, which is past the limit of SUBSET-059 §5.2.10.6.
needs:
  ntc_fields:
    includes: {$X: {23: {keyboard: numeric, leading_zeros: false}, 24: {keyboard: alphanumeric}}}
variants: {wrong: [length, key, choice]}
parameters:
  item: {depending_on: $wrong, length: 24, key: 23, choice: 25}
  value: {depending_on: $wrong, length: ABCDEFGHIJK, key: "1.5", choice: R}
start: {stm: CS, mode: SR, level: L1, train: standstill}

messages:
  request:
    STM-15: CS
    STM-179:
      Q_FOLLOWING: 0
      data:
        - {NID_DATA: 23, X_CAPTION: Wagons, X_VALUE: "4"}
        - {NID_DATA: 24, X_CAPTION: Route, X_VALUE: A1}
        - {NID_DATA: 25, X_CAPTION: Brake, X_VALUE: P, choices: [{X_VALUE: G}, {X_VALUE: P}]}

onboard:
  - {step: 1, use: open_ntc_data, with: {request: request}, preparatory: true}
  - {step: 2, driver: {action: validate_ntc_data, data: {$item: $value}},
     forbid: {STM-180: {data: {contains: [{NID_DATA: $item, X_VALUE: $value}]}}}, within: 2s}
