format: 1
id: extra/cold-movement
title: After power-off, the level and the position are valid again only if the train is known not to have moved
requirements: {onboard: [026/3.15.8.2, 026/4.11.1.1, 026/5.4.3.2, 027/4.2.4.15]}
description: The detector says the same from the start of the case, so it need not be told anything in mid-case.
variants: {detector: [not_moved, moved, not_available]}
needs: {cold_movement_detector: true}
start: {level: L1, mode: FS, train: standstill}

onboard:
  setup: [inputs: {cold_movement: $detector}, {use: prepare, with: {mode: FS, level: L1}}]
  steps:
    - {step: 1, wait: 2s, power: {onboard: off}}
    - {step: 2, wait: 5s, mark: dark}
    - {step: 2, use: power_up_onboard, preparatory: true}
    - step: 3
      driver: {action: enter_driver_id, value: "1"}
      within: 5s
      expect:
        - {state: {window: {depending_on: $detector, not_moved: main, otherwise: level}}, clause: 026/4.11.1.1}
        - record-15: {M_COLD_MVT: {depending_on: $detector, not_moved: none, moved: detected, not_available: unavailable}}
          since: dark
          clause: 027/4.2.4.15
