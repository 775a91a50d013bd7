format: 1
id: extra/data-need-two
title: The message that an STM needs data outlasts the failure or isolation of another STM
requirements: {onboard: [035/10.7.3.4, 035/10.7.3.5]}
description: SUBSET-035 gives no limit. Each change on the DMI has 5 s.
variants: {other: [fails, is_isolated]}
start: {stm: CS, stms: {$Y: CS}, mode: SR, level: L1, train: standstill, shows_no: [stm_needs_data, stm_failed]}

onboard:
  - {step: 1, title: X says that it needs none, send: {STM-15: CS, STM-181: 0}, forbid: {appears: stm_needs_data},
     within: 2s, clause: 035/10.7.3.4}
  - {step: 1, title: Both need data, for_each: {who: [$Y, $X]}, stm: $who, send: {STM-15: CS, STM-181: 1},
     expect: {appears: {kind: stm_needs_data, stm: $who}}, within: 5s, clause: 035/10.7.3.4}
  - step: 2
    title: Y fails, and the driver acknowledges that
    when: {other: fails}
    preparatory: true
    steps:
      - {stm: $Y, send: {STM-15: FA}, expect: {appears: {kind: stm_failed, stm: $Y}}, within: 5s}
      - driver: acknowledge
  - {step: 2, title: Y is isolated, when: {other: is_isolated}, inputs: {isolated_stms: [$Y]}}
  - {step: 3, title: Only the message about X is left, within: 5s, clause: 035/10.7.3.5,
     expect: {state: &left {shows: {kind: stm_needs_data, stm: $X}, shows_no: {kind: stm_needs_data, stm: $Y}}}}
  - {step: 3, hold: {state: *left}, within: 5s, clause: 035/10.7.3.5}
