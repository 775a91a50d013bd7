format: 1
id: 074-2/3b.9
title: The driver leaves the level before the STM has reported DA
source: SUBSET-074-2 v3.1.0, test case 3b.9
include: [_3.yaml]
requirements:
  onboard: [035/10.3.2.2 K4a, 035/10.3.2.4 K4a, 035/10.3.2.6, 035/10.3.3.1, 035/10.5.1.1a, 035/10.12.1.1,
    035/10.12.1.2, 035/10.12.2.1, 035/10.12.2.3]
deviations:
  - >-
    The train stops after 210 m, and would pass a border announced at 200 m at T0 + 25 s, too early for steps 7 to 10.
    The announcement says 250 m, and the border group is read at about T0 + 30 s, just before the standstill.
  - >-
    No interface shows the deletion of the 60 km/h (§10.12.2.3) in these steps, since the train stands and UN shows no
    speed.
  - Step 5 waits for the display of step 4.
  - The train has 1 s to stand in step 8. The odometer has 1.5 s to tell it (SUBSET-059 §5.2.11.4).
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).
  - The source lists §10.3.3.1 but has no check for it. No state order may come between steps 9 and 10.

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1, with: {fast_train: true}}]
  steps:
    - {step: 1, title: Level NTC X is announced, at: T0, send: {message: announcement, with: {distance: 250}},
       expect: order_hs, within: 1.5s, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T0+5s, send: {STM-15: HS}, forbid: order_fa, within: 5s}
    - {step: 3, title: The driver acknowledges the level, at: T0+7s, driver: acknowledge, forbid: order_fa, within: 5s}
    - {step: 4, title: The STM sends a max speed, at: T0+8s, send: {STM-15: HS, STM-16: 180/5},
       expect: {state: {target_speed: 180}}, within: Ts4, mark: T_shown, clause: 035/10.12.1.1}
    - {step: 6, title: The train brakes from T0 + 11 s, at: T0+10s,
       drive: {speed: 36 km/h, acceleration: 0.5 m/s2, stop_at: T0+210m, braking: 0 m/s2}}
    - {step: 5, title: The STM lowers it, at: "max(T0+10s, T_shown)", send: {STM-15: HS, STM-16: 60/5},
       expect: {state: {target_speed: 60}}, within: Ts4, clause: 035/10.12.1.2}
    - step: 7
      title: The train passes the border
      at: T0+206m
      send: border
      expect:
        - {message: order_da_in_sn, mark: T1, clause: 035/10.3.2.4 A9}
        - {state: {target_speed: none, permitted_speed: none}}
      within: 5s
    - {step: 8, title: It stands, at: T0+31s, preparatory: true, expect: {state: {train: standstill}}, within: 1s}
    - {step: 8, title: The odometer tells it, at: T0+31s, expect: {STM-8: {V_EST: 0}}, within: 1.5s}
    - step: 9
      title: The driver selects level 0
      at: T1+2s
      driver: {action: select_level, level: L0}
      expect: {STM-5: {M_LEVEL: L0, M_MODESTM: UN}, within: 5s, clause: 035/10.5.1.1a}
      forbid: {STM-14: any, until: T1+4s, clause: 035/10.3.3.1}
    - {step: 10, title: The STM reports DA, at: T1+4s, send: {STM-15: DA}, expect: order_cs, within: Ts20, mark: T2,
       clause: 035/10.3.2.4 K4a}
    - {step: 11, title: It reports CS, at: T2+5s, send: {STM-15: CS}, forbid: order_fa, within: 5s}

end: {stm: CS, mode: UN, level: L0, train: standstill,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
