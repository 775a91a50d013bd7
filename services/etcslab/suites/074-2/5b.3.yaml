format: 1
id: 074-2/5b.3
title: An STM max speed has no effect when another NTC is announced before the border
source: SUBSET-074-2 v3.1.0, test case 5b.3
include: [_5.yaml]
requirements:
  onboard: [035/8.6.1.2, 035/10.12.1.1]
  stm: [035/9.3.1.4b]
deviations:
  - Of STM-43 the DMI shows the permitted speed alone, as Message 1 asks for no display of the target.
  - No brake may come before the border, since the STM max speed starts there (SUBSET-035 §10.12.1.1).
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - >-
    Step 4 is at the transition location. Its group lies about 120 m before the border that was announced first, to
    allow for the odometer, and the train has passed that place without a brake when the case ends.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs:
    installed_stms: {includes: [$X, $Y]}
    ntc_table: {reference: {excludes: $Z}, not: {includes: {$Z: [$Y]}}}
  start:
    {stms: {$X: DA, $Y: HS}, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false, emergency_brake: false, service_brake: false}
  setup: [{use: run_close_to_border, with: {ahead: 340m}}]
  steps:
    - {step: 1, title: X shows 160 km/h, at: T0, send: permitted_160, within: Ts7,
       expect: {state: &shows_160 {shows: {kind: supervision, stm: $X, value: "160"}}}}
    - step: 2
      title: Y gives a max speed of 120 km/h. The display stays, and no brake comes
      at: T1 = T0+100m
      send: {message: max_speed, with: {speed: 120}, stm: $Y}
      hold: [{state: *shows_160}, {state: {emergency_brake: false, service_brake: false}}]
      until: end
      clause: 035/10.12.1.1
    - {step: 3, title: Y gives a max speed of 60 km/h, stm: $Y, at: T1+0.5s,
       send: {message: max_speed, with: {speed: 60}}}
    - step: 4
      title: NTC Z is announced, and Y is ordered to CS
      at: T2 = T1+100m
      send: {message: level_order, with: {level: NTC, ntc: $Z, distance: 2000}}
      expect: {STM-14: CS, stm: $Y, mark: T3}
      hold: {state: {emergency_brake: false}, clause: 035/10.12.1.6}
      forbid: {STM-14: any, stm: $X, until: end}
      within: 5s
    - {step: 5, title: Y reports CS in time, stm: $Y, at: T3+5s, send: {STM-15: CS},
       forbid: [{STM-14: FA, within: 5s}, {STM-14: any, until: end}]}
  end:
    {stms: {$X: unchanged, $Y: CS}, mode: SN, level: NTC, ntc: unchanged, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  needs: {settable_speeds: {includes: max}}
  start: {stm: HS, mode: SN, level: NTC, ntc: $Y, train: moving}
  setup: [{use: bring_stm_to, with: {state: HS}}]
  steps:
    - {step: 1, at: T0, use: expect_speed, with: {kind: max, speed: 120}}
    - {step: 2, at: T1 = T0+100m, use: expect_speed, with: {kind: max, speed: 60}}
    - {step: 3, title: The STM is ordered to CS, at: T2 = T1+100m, send: {STM-14: CS}, expect: {STM-15: CS},
       within: 10s, clause: 035/9.2.1.2 4a}
  end: {stm: CS, control: open}
