format: 1
id: extra/data-speeds
title: The STM's speeds are replaced by each new value, outlast a new distance, and go with the announcement
include: [_data.yaml]
requirements:
  onboard: [035/10.12.1.1, 035/10.12.1.2, 035/10.12.1.4, 035/10.12.1.5, 035/10.12.1.6a, 035/10.12.1.6b, 026/4.8.3.2]
description: >-
  The train stands 2900 m before the border, on a line for 100 km/h. Each change on the DMI has 5 s, since the times of
  SUBSET-059 §5.2.10.18 and §5.2.10.19 end inside the on-board.
start: {stm: CS, stms: {$Y: CS}, mode: FS, level: L1, train: moving}

messages:
  announcement:
    message: level_transition
    with: {level: NTC, ntc: $X, distance: 3000}
  other_announcement:
    message: level_transition
    with: {level: NTC, ntc: $Y, distance: 3000}

onboard:
  - {step: 1, title: Level NTC X is announced, send: announcement, expect: {STM-14: HS}, within: 5s, preparatory: true}
  - {step: 1, send: {STM-15: HS}, drive: {speed: 20 km/h, stop_at: T0+100m}, expect: {state: {train: standstill}},
     within: 30s, preparatory: true}
  - {step: 1, title: Nothing is restricted yet,
     hold: &free {state: {permitted_speed: 100, target_speed: {not: [5, 30, 60, 80]}}},
     within: 2s}
  - {step: 2, title: A max speed, send: {message: max_speed, with: {value: 60/5}},
     expect: {state: {permitted_speed: 100, target_speed: 60}}, within: 5s, clause: 035/10.12.1.1}
  - {step: 3, title: A higher one, send: {message: max_speed, with: {value: 80/5}}, expect: {state: {target_speed: 80}},
     within: 5s, clause: 035/10.12.1.2}
  - {step: 4, title: The highest, send: {message: max_speed, with: {value: 600/5}}, expect: *free, within: 5s,
     clause: 035/10.12.1.2}
  - {step: 5, title: A very low one, send: {message: max_speed, with: {value: 5/5}}, expect: {state: {target_speed: 5}},
     within: 5s, clause: 035/10.12.1.2}
  - {step: 6, title: None, send: {message: max_speed, with: {value: none}}, expect: *free, within: 5s,
     clause: 035/10.12.1.2}
  - {step: 7, title: A system speed that begins 250 m ahead,
     send: {message: system_speed, with: {value: 30/5, distance: 2650}},
     expect: {state: {permitted_speed: {min: 31}, target_speed: 30}}, within: 5s, clause: 035/10.12.1.4}
  - {step: 8, title: It begins 50 m behind, send: &behind {message: system_speed, with: {value: 30/5, distance: 2950}},
     expect: {state: {permitted_speed: 30}}, within: 5s, clause: 035/10.12.1.5}
  - {step: 9, title: None, send: {message: system_speed, with: {value: none, distance: 2950}}, expect: *free,
     within: 5s, clause: 035/10.12.1.5}
  - {step: 10, title: Both speeds, send: [{message: max_speed, with: {value: 5/5}}, *behind],
     expect: {state: {permitted_speed: 30, target_speed: 5}}, within: 5s}
  - {step: 10, use: run_at}
  - {step: 11, title: The border is announced further on, send: announcement}
  - {step: 11, wait: 15s, hold: {state: {permitted_speed: 30, target_speed: 5}}, within: 2s, clause: 035/10.12.1.6.2}
  - {step: 12, title: Level NTC Y is announced instead, send: other_announcement,
     expect: [*free, {STM-14: CS}], within: 5s, clause: "035/10.12.1.6a, 035/10.12.1.6b"}
  - {step: 13, title: Speeds that cross the order to CS are rejected,
     send: [{message: max_speed, with: {value: 5/5}}, *behind],
     hold: *free, within: 2s, clause: 026/4.8.3.2}
  - {step: 14, title: Level NTC X is announced again, for_each: {who: [$X, $Y]}, stm: $who, use: obey_orders}
  - {step: 14, send: {STM-15: CS}, expect: {state: {stms: {$Y: HS}}}, within: 5s, preparatory: true}
  - {step: 14, send: announcement}
  - {step: 14, expect: {state: {stm: HS}}, within: 10s, preparatory: true}
  - {step: 14, title: The old speeds do not return, hold: *free, within: 5s, clause: "035/10.12.1.6a, 035/10.12.1.6b"}
