format: 1
id: extra/stm-access-by-state
title: In no mode does an STM use a function that its state does not allow
description: >-
  The STM is given cause to trip, to override and to send its speeds, in each mode in which an on-board leaves it in its
  state. The forbidden packets are those whose table in SUBSET-058 §7 does not list that state. An STM that leaves the
  state meanwhile makes the case inconclusive.
include: [_stm.yaml]
requirements:
  stm: [035/5.3.1.1, 035/5.3.1.1c, 035/5.3.1.1d, 058/7.2.4, 058/7.2.6, 058/7.2.8, 058/7.2.9, 058/7.2.10, 058/7.5.4,
    058/7.7.2, 058/7.8.1]
variants: {state: [PO, CO, DE, CS, HS]}
parameters:
  modes:
    depending_on: $state
    DE: [SB]
    HS: [SN, UN, SR, FS, LS, OS]
    otherwise: [SB, SH, PS, SL, NL, SN, UN, SR, FS, LS, OS, TR, PT, RV]
needs:
  depending_on: $state
  DE: {needs_data: true, connections: &all {reference: [tiu, biu, jd, dmi1]}}
  otherwise: {connections: *all}
start: {stm: $state}

stm:
  - {step: 1, hold: {state: {stm: $state}}, until: T_last, preparatory: true}
  - {step: 1, title: No brake or train command, use: forbid_packets, with: {numbers: [128, 129, 130], clause: 035/5.3.1.1c}}
  - {step: 1, title: No override, forbid: {STM-6: any}, until: end, clause: 058/7.2.4}
  - {step: 1, title: No trip, forbid: {STM-18: any}, until: end, clause: 058/7.2.10}
  - step: 1
    when: {state: {not: HS}}
    steps:
      - {title: No DMI object, use: forbid_packets, with: {numbers: [32, 35, 38, 39, 43, 46], clause: 035/5.3.1.1d}}
      - {title: No max speed, forbid: {STM-16: any}, until: end, clause: 058/7.2.8}
      - {title: No system speed, forbid: {STM-17: any}, until: end, clause: 058/7.2.9}
  - {step: 1, title: No state request, when: {state: [CS, HS]}, forbid: {STM-13: any}, until: end, clause: 058/7.2.6}
  - step: 2
    for_each: {mode: $modes}
    steps:
      - {send: {message: mode_of_others, with: {mode: $mode}}, wait: 1s}
      - use: provoke_stm
  - {step: 3, at: T_last = now}
  - {step: 3, title: It still answers, when: {option_reports_failure: true}, send: {STM-14: FA}, expect: {STM-15: FA},
     within: 10s, preparatory: true}
