format: 1
id: 074-2/3a.7
title: The level of an isolated STM is entered without brake or message
source: SUBSET-074-2 v3.1.0, test case 3a.7
include: [_3.yaml]
requirements:
  onboard: [035/10.3.3.4, 035/10.3.3.5, 035/10.3.3.8, 035/10.14.1.2]
deviations:
  - Telegram B1 and the end conditions name NTC X, and all else NTC Z. Z is used throughout.
  - >-
    The source has no acknowledgement of the level, which SUBSET-026 §5.10.4 requires. The driver gives it at once, or
    the service brake would come on.
  - The failure message is forbidden from power-on, since SUBSET-035 §10.14.1.2 is about the start of mission.
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).

start: {stms: {$Z: {stm: NP, stm_isolated: true}}, mode: FS, level: L1, train: moving, train_data: valid,
        direction: forward, cab: A}

onboard:
  needs: {installed_stms: {includes: $Z}, ntc_table: {reference: {includes: {$Z: [$Z]}}}}
  setup:
    - {inputs: {isolated_stms: [$Z]}, mark: T_isolated}
    - {use: approach_in_level_1, with: {x: NP}}
  steps:
    - {step: 1, title: The start of mission has not shown it as failed, at: T0, since: T_isolated, until: T0,
       forbid: {appears: {kind: stm_failed, stm: $Z}}, clause: 035/10.14.1.2}
    - step: 1
      title: The border of level NTC Z comes unannounced
      stm: $Z
      at: T0
      send: {message: border, with: {ntc: $Z, alternative: none}}
      forbid: {STM-any: any}
      hold:
        - {state: {emergency_brake: false, service_brake: false}, clause: 035/10.3.3.5}
        - {state: {shows_no: {kind: [stm_failed, stm_not_available], stm: $Z}}, clause: 035/10.3.3.8}
      within: 5s
    - {step: 1, title: The driver acknowledges the level, at: now, driver: acknowledge}

end: {stms: {$Z: {stm: NP, stm_isolated: true}}, mode: SN, level: NTC, ntc: $Z, train: moving,
      train_data: unchanged, direction: forward, cab: A}
