format: 1
id: extra/cold-movement-remembered
title: What a cold movement made invalid stays so, although the train does not move during the next power-off
requirements: {onboard: [026/4.11.1.3]}
description: >-
  The detector's answer changes while the on-board is off. SUBSET-094 §8.3.2.1 has it delivered upon each change.
needs: {cold_movement_detector: true}
start: {level: L1, mode: FS, train: standstill}

onboard:
  - step: 1
    for_each: {detector: [moved, not_moved]}
    preparatory: true
    steps:
      - {wait: 6s, power: {onboard: off}}
      - {wait: 2s, inputs: {cold_movement: $detector}}
      - {wait: 3s, use: power_up_onboard}
  - {step: 2, clause: 026/4.11.1.3, driver: {action: enter_driver_id, value: "1"}, expect: {state: {window: level}},
     within: 5s}
