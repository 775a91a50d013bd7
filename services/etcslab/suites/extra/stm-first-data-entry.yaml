format: 1
id: extra/stm-first-data-entry
title: In DE an STM asks for its data until it has them, and for CS only when the entry is over
description: >-
  Each answer has the 10 s of SUBSET-035 §10.7.4.9. The standard gives no limit for a state request, which has 30 s. A
  monitor judges the number of items and the length of their texts.
include: [_stm.yaml]
requirements:
  stm: [035/8.4.1.2, 035/8.4.1.3, 035/10.7.3.6, 035/10.7.4.5a, 035/10.7.4.8b, 035/15.2.1.1, 035/15.2.1.4a, 035/15.2.1.4b]
needs: {needs_data: true}
start: {stm: CO, mode: SB, level: L1}

messages:
  whole_request: {STM-15: DE, STM-179: {Q_FOLLOWING: 0, data: {contains: [{NID_DATA: any}]}}}

stm:
  - {step: 1, title: Each item has a label, forbid: {STM-179: {data: {contains: [{X_CAPTION: ""}]}}}, until: end,
     clause: 035/10.7.3.6}
  - {step: 1, title: The data entry starts, send: [{STM-184: start}, train_data], expect: {STM-13: DE}, within: 30s,
     preparatory: true}
  - {step: 2, title: It is never given its data, forbid: end_of_data_entry, until: T_stop, clause: 035/10.7.4.8a}
  - {step: 2, forbid: {STM-13: CS}, until: T_stop, clause: 035/8.4.1.3}
  - {step: 2, title: It asks for them in DE, send: {STM-14: DE}, expect: {message: whole_request, strict: false},
     within: 10s, clause: 035/8.4.1.2}
  - {step: 3, title: The answer holds none of them, wait: 2s}
  - {step: 3, send: {STM-180: {data: []}}, expect: {message: whole_request, strict: false}, within: 10s,
     clause: 035/10.7.4.8b}
  - {step: 4, wait: 10s, mark: T_stop}
  - {step: 4, title: The driver skips the entry, send: {STM-184: stop}, expect: {STM-15: DE, STM-13: CS}, within: 30s,
     clause: 035/8.4.1.3}

end: {stm: DE}
