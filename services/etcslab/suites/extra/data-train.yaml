format: 1
id: extra/data-train
title: Each STM is told the train data that the driver has entered, at every validation
requirements: {onboard: [035/10.4.1.1, 035/10.4.1.2, 035/10.4.1.7]}
description: >-
  The limit is that of SUBSET-059 §5.2.10.5. The driver enters the values one by one, so no train type applies.
start: {stm: CS, stms: {$Y: CS}, mode: SR, level: L1, train: standstill}

onboard:
  - {for_each: &both {who: [$X, $Y]}, stm: $who, use: need_no_data}
  - {step: 1, title: A short and slow train, mark: T1,
     driver: [open_train_data, {action: validate_train_data, data: {length_m: "37", max_speed_kmh: "45"}}]}
  - {step: 1, for_each: *both, stm: $who, at: T1, within: 1.5s,
     expect: [{STM-175: {L_TRAIN: 37, V_MAXTRAIN: 45/5, M_TRAINTYPE: undefined}}, {STM-176: any}]}
  - {step: 2, title: A long and fast one, wait: 3s, mark: T2,
     driver: [open_train_data, {action: validate_train_data, data: {length_m: "735", max_speed_kmh: "155"}}]}
  - {step: 2, for_each: *both, stm: $who, at: T2, within: 1.5s,
     expect: &long [{STM-175: {L_TRAIN: 735, V_MAXTRAIN: 155/5, M_TRAINTYPE: undefined}}, {STM-176: any}]}
  - {step: 3, title: The same data are validated again, wait: 3s, driver: [open_train_data, validate_train_data],
     mark: T3}
  - {step: 3, for_each: *both, stm: $who, at: T3, expect: *long, within: 1.5s, clause: 035/10.4.1.7}
  - {step: 4, title: Both STMs have ended their entry, at: T3, forbid: [{STM-14: FA}, {STM-14: FA, stm: $Y}],
     within: 12s}

end: {stm: CS, stms: {$Y: CS}}
