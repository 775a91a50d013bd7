format: 1
id: extra/data-barred-border
title: The max speed is 0 for an STM that is connected or installed, until it is available, and for no other
requirements: {onboard: [035/10.12.1.3]}
description: >-
  A DMI may show the end of authority as a target of 0. So a restriction of 60 km/h lies between the border and that
  end. Each change on the DMI has 5 s.
variants: {known_as: [connected, installed, nothing]}
needs: {installed_stms: {depending_on: $known_as, installed: {includes: $X}, otherwise: {excludes: $X}}}
start: {stm: {depending_on: $known_as, connected: CO, otherwise: NP}, mode: FS, level: L1, train: moving}

messages:
  restriction:
    balise_group:
      balises: [P65: {Q_DIR: nominal, Q_SCALE: 1m, NID_TSR: 1, D_TSR: 3500, L_TSR: 100, Q_FRONT: 1, V_TSR: 60/5}, {}]
  announcement: {message: level_transition, with: {level: NTC, distance: 3000}}

onboard:
  - {step: 1, title: The restriction is the next target, send: restriction, expect: {state: {target_speed: 60}},
     within: 5s, preparatory: true}
  - {step: 2, title: The level of an unknown STM is announced, when: {known_as: nothing}, send: announcement,
     hold: {state: {target_speed: 60}}, within: 5s}
  - when: {known_as: [connected, installed]}
    steps:
      - {step: 2, title: The level of the STM is announced, send: announcement, expect: {state: {target_speed: 0}},
         within: 5s}
      - {step: 3, when: {known_as: installed}, use: connect_stm, preparatory: true}
      - {step: 3, when: {known_as: installed}, use: request_state, with: {state: CO}, preparatory: true}
      - {step: 3, title: In CO it is not available, hold: {state: {target_speed: 0}}, within: 3s}
      - {step: 4, title: It reaches CS, use: request_state, with: {state: CS}, preparatory: true}
      - {step: 4, expect: {state: {target_speed: 60}}, within: 5s}
