format: 1
id: extra/data-entry-modes
title: The Specific NTC Data Entry runs in each mode of a mission in which train data can be entered
include: [_data.yaml]
requirements: {onboard: [035/10.7.4.1, 035/10.7.4.6, 035/10.7.4.7, 026/4.7.2]}
description: The values have the limit of SUBSET-059 §5.2.10.6. Every other output has 5 s.
variants: {mode: [FS, LS, OS, UN]}
start: {stm: CS, mode: $mode, train: standstill}

onboard:
  - {step: 1, use: open_ntc_data, with: {request: data_request}}
  - {step: 2, driver: {action: validate_ntc_data, data: {1: "3"}},
     expect: {STM-180: {data: [{NID_DATA: 1, X_VALUE: "3"}]}},
     forbid: {STM-184: stop, since: T0}, within: 1.5s, clause: 035/10.7.4.7}
  - {step: 3, send: end_of_data_entry, expect: {STM-184: stop}, within: 5s, clause: 035/10.7.4.3a}
