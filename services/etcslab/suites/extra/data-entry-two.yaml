format: 1
id: extra/data-entry-two
title: Each of two STMs gets its own values, and leaving the entry stops only those that are still in it
include: [_data.yaml]
requirements: {onboard: [035/10.7.3.1, 035/10.7.4.1, 035/10.7.4.3c, 035/10.7.4.3d, 035/10.7.4.6, 035/10.7.4.7]}
description: >-
  The values have the limit of SUBSET-059 §5.2.10.6. Every other output has 5 s. Closing the selection window skips the
  entry, as in 074-2/10b.3. SUBSET-035 does not say where closing an STM's own window leads, so that step is preparatory.
variants: {left_by: [end_ntc_data, close_window]}
start: {stm: CS, stms: {$Y: CS, $Z: PO}, mode: SR, level: L1, train: standstill}

messages:
  request:
    parameters: {label: }
    STM-15: CS
    STM-179: {Q_FOLLOWING: 0,
              data: [{NID_DATA: 31, X_CAPTION: $label, X_VALUE: G, choices: [{X_VALUE: P}, {X_VALUE: G}]}]}

onboard:
  - {step: 1, title: The STM in PO takes no part, stm: $Z, at: T0, forbid: [{STM-184: any}, {STM-14: FA}], until: end,
     clause: 035/10.7.4.1}
  - {step: 1, title: The driver validates the train data, driver: [open_train_data, validate_train_data],
     expect: [{STM-184: start}, {STM-184: start, stm: $Y}, {STM-175: any}, {STM-175: any, stm: $Y}], within: 5s,
     clause: 035/10.7.4.1}
  - {step: 2, title: Both ask, send: {message: request, with: {label: First}}}
  - {step: 2, stm: $Y, send: {message: request, with: {label: Second}},
     expect: {state: {shows: [{kind: ntc_selection, stm: $X}, {kind: ntc_selection, stm: $Y}]}}, within: 5s}
  - {step: 3, title: The driver looks at X, driver: select_ntc_data,
     expect: {state: {shows: {kind: ntc_field, stm: $X, text: First}, shows_no: {kind: ntc_field, stm: $Y}}},
     within: 5s, clause: 035/10.7.4.6}
  - {step: 4, title: The driver has validated nothing, forbid: {STM-180: any}, until: T_back, clause: 035/10.7.4.7}
  - {step: 4, title: The driver goes back, driver: close_window, expect: {state: {window: ntc_selection}},
     forbid: {STM-184: stop}, within: 5s, preparatory: true}
  - {step: 4, mark: T_back}
  - {step: 5, title: The driver selects Y, stm: $Y, driver: select_ntc_data,
     expect: {state: {shows: {kind: ntc_field, stm: $Y, text: Second}, shows_no: {kind: ntc_field, stm: $X}}},
     within: 5s, clause: 035/10.7.4.6}
  - {step: 6, title: Its value is validated, stm: $Y, driver: {action: validate_ntc_data, data: {31: P}},
     expect: {STM-180: {data: [{NID_DATA: 31, X_VALUE: P}]}}, forbid: {STM-180: any, stm: $X}, within: 1.5s,
     clause: 035/10.7.4.7}
  - {step: 7, title: Y ends its entry, stm: $Y, send: end_of_data_entry, expect: {STM-184: stop},
     forbid: {STM-184: stop, stm: $X}, within: 5s, clause: 035/10.7.4.3a}
  - {step: 8, title: The driver leaves X out, driver: $left_by, expect: {STM-184: stop, within: 5s},
     forbid: [{STM-180: any}, {STM-14: FA}, {STM-14: FA, stm: $Y}], within: 12s, clause: 035/10.7.4.3}
  - {step: 9, title: The entry is over, expect: {state: {window: {not: [ntc_selection, ntc_data]}}}, within: 5s}

end: {stm: CS, stms: {$Y: CS, $Z: PO}, offers: open_train_data}
