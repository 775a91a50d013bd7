format: 1
id: extra/access-through-trip
title: An STM in HS stays so in TR, and its display requests wait for DA
include: [_access.yaml]
requirements: {onboard: [035/5.3.1.1, 035/10.3.2.4 A9, 035/10.3.2.4 L4a, 035/13.2.1.5]}
description: Where SUBSET-059 gives no limit, an output has 5 s.
start: {stm: HS, mode: FS, level: L1, train: moving, dmi: open}

onboard:
  - {step: 1, at: T0, forbid: {STM-14: any}, until: T1, clause: "035/10.3.2.4 L4a, 035/10.3.2.4 A9"}
  - {step: 1, at: T0, forbid: {appears: indicator}, until: T2, clause: 035/13.2.1.1}
  - {step: 1, use: trip_train, with: {level: L1}, preparatory: true}
  - {step: 2, title: The train runs on into the level, send: {message: level_transition, with: {level: NTC}},
     expect: {state: {level: NTC}}, within: 5s, preparatory: true}
  - {step: 3, title: The STM asks for an indicator, send: indicator}
  - {step: 3, wait: 1s}
  - {step: 3, if: {acknowledgement: level}, driver: acknowledge}
  - {step: 4, use: stop_train, preparatory: true}
  - {step: 4, use: use_open_functions, with: {state: HS}}
  - {step: 4, mark: T1}
  - {step: 5, use: acknowledge_trip, with: {mode: SN}, preparatory: true}
  - {step: 5, expect: {STM-14: DA}, since: T1, within: 4s, mark: T2, clause: 035/10.3.2.4 A9}
  - {step: 6, title: It reports DA, at: "max(T2+100ms, now)", send: [{STM-15: DA}, {STM-15: DA, connection: dmi}],
     expect: {appears: {kind: indicator, text: AB}}, within: 1.5s, clause: 035/13.2.1.5}
