format: 1
id: 074-2/3k.1
title: The level of an installed STM without power is entered with the emergency brake
source: SUBSET-074-2 v3.1.0, test case 3k.1
include: [_3.yaml]
requirements:
  onboard: [035/10.1.1.1, 035/10.3.3.4, 035/10.3.3.8]
deviations:
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).

start: {stm: NP, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false, emergency_brake: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1, with: {x: NP}}]
  steps:
    - step: 1
      title: The border comes unannounced
      at: T0
      send: {message: border, with: {alternative: none}}
      expect:
        - {state: {emergency_brake: true}, within: 5s, clause: 035/10.3.3.4}
        - {appears: {kind: stm_not_available, stm: $X}, within: Ts21, clause: 035/10.3.3.8}

end: {stm: NP, mode: SN, level: NTC, ntc: $X, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
