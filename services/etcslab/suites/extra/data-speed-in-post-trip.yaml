format: 1
id: extra/data-speed-in-post-trip
title: In PT, an STM max speed is accepted only once the RBC has recognised the exit from TR
include: [_data.yaml]
requirements: {onboard: [035/10.12.1.1, 026/4.8.4]}
description: This is exception 1 of the table. The target has 5 s from the new authority.
variants: {sent: [before, after]}
start: {stm: HS, mode: FS, level: L2, train: moving}

onboard:
  - {step: 1, rbc: {recognise_trip_exit: false}, use: trip_train, with: {level: L2}, preparatory: true}
  - {step: 1, use: acknowledge_trip, preparatory: true}
  - {step: 2, when: {sent: before}, wait: 2s, send: &speed {message: max_speed, with: {value: 60/5}}}
  - {step: 3, title: The RBC recognises the exit, wait: 3s, send: {radio-6: {}}}
  - {step: 4, when: {sent: after}, wait: 3s, send: *speed}
  - {step: 5, title: The emergency stop is revoked, wait: 3s, send: {radio-18: {NID_EM: 1}}}
  - {step: 5, wait: 2s, send: radio_authority, expect: {state: {mode: FS}}, within: 5s, preparatory: true}
  - {step: 6, when: {sent: before}, clause: 026/4.8.4, hold: {state: {target_speed: {not: 60}}}, within: 5s}
  - {step: 6, when: {sent: after}, clause: 026/4.8.4, expect: {state: {target_speed: 60}}, within: 5s}
