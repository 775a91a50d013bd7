format: 1
id: extra/data-system-speed
title: The STM system speed is supervised in each mode that does so
include: [_data.yaml]
requirements: {onboard: [035/10.12.1.4, 035/10.12.1.5, 026/4.5.2, 026/4.8.4]}
description: The train runs at 20 km/h, 5000 m before the border. The brake has 5 s.
variants: {mode: [FS, LS, SR, OS, UN]}
start: {stm: HS, mode: $mode, train: moving, brake: false}

onboard:
  - {step: 1, title: A system speed that the train keeps,
     send: {message: system_speed, with: {value: 20/5, distance: 6000}},
     hold: {state: {brake: false}}, within: 5s}
  - {step: 2, title: A lower one that is far ahead, send: {message: system_speed, with: {value: 10/5, distance: 4000}},
     hold: {state: {brake: false}}, within: 5s}
  - {step: 3, title: It reaches back to the train, send: {message: system_speed, with: {value: 10/5, distance: 6000}},
     expect: {state: {brake: true}}, within: 5s}
