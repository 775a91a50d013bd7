format: 1
id: extra/data-speed-after-trip
title: An STM max speed that comes before or during a trip is supervised with the next authority
include: [_data.yaml]
requirements: {onboard: [035/10.12.1.1, 026/4.8.4, 026/4.10.1.3]}
description: The target has 5 s from the new authority.
variants: {sent_in: [FS, TR]}
start: {stm: HS, mode: FS, level: L2, train: moving}

onboard:
  - {step: 1, when: {sent_in: FS}, send: &speed {message: max_speed, with: {value: 60/5}}, wait: 2s}
  - {step: 2, use: trip_train, with: {level: L2}, preparatory: true}
  - {step: 2, when: {sent_in: TR}, send: *speed}
  - {step: 3, use: acknowledge_trip, preparatory: true}
  - {step: 3, title: The emergency stop is revoked, wait: 3s, send: {radio-18: {M_ACK: 0, NID_EM: 1}}}
  - {step: 4, wait: 2s, send: radio_authority, expect: {state: {mode: FS, target_speed: 60}}, within: 5s}
