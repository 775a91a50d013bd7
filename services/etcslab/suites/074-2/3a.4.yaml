format: 1
id: 074-2/3a.4
title: The announcement of an NTC whose STM is absent gives a target speed of 0
source: SUBSET-074-2 v3.1.0, test case 3a.4
include: [_3.yaml]
requirements:
  onboard: [035/10.2.1.2a, 035/10.12.1.3]
deviations:
  - >-
    The source has STM Y not installed, but SUBSET-035 §10.12.1.3 sets the speed to 0 only for an STM that is
    connected or known as installed. Here Y is installed and has no power.
  - Steps 1 and 2 have no time limit. Step 1 is given 5 s, and step 2 Ts3, which the source defines for this output.
  - The look-up table need not list NTC X, which no step names.
  - >-
    The train starts with an authority that ends at 200 km/h, so that the target speed of 0 can have no other cause. The
    case is inconclusive if the on-board shows one before the announcement.

start: {stm: CS, stms: {$Y: {stm: NP, stm_isolated: false}}, mode: FS, level: L1, train: moving,
        train_data: valid, direction: forward, cab: A, stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {excludes: $Y}}
  setup: [{use: approach_in_level_1}, {use: remove_end_of_authority}]
  start: {target_speed: {not: 0}}
  steps:
    - step: 1
      title: Level NTC Y is announced, with no alternative
      at: T0
      send: {message: announcement, with: {ntc: $Y, alternative: none}}
      expect: {state: {announced_level: NTC, announced_ntc: $Y}}
      within: 5s
      clause: 026/5.10.1.3
    - {step: 2, title: The STM max speed is 0, at: now, expect: {state: {target_speed: 0}}, within: Ts3,
       clause: 035/10.12.1.3}
    - {step: 3, title: The driver acknowledges the level, at: T0+7s, driver: acknowledge, forbid: order_fa, within: 5s}

end: {stm: CS, stms: {$Y: {stm: NP, stm_isolated: false}}, mode: FS, level: L1, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
