format: 1
id: 074-2/5b.2
title: The last STM max speed holds from the border on, and the system speed not at all
source: SUBSET-074-2 v3.1.0, test case 5b.2
include: [_5.yaml]
requirements:
  onboard: [035/8.6.1.2, 035/8.6.1.3, 035/10.12.1.1, 035/10.12.1.2]
  stm: [035/9.3.1.4b]
deviations:
  - Of STM-43 the DMI shows the permitted speed alone, as Message 1 asks for no display of the target.
  - No brake may come before the border, since the STM max speed starts there (SUBSET-035 §10.12.1.1).
  - Message 1 carries the NID_STM of STM(2), and step 1 sends it from STM(1), which is right.
  - The end conditions have STM(1) in CS, but no step has it report so. It does 5 s after its order.
  - SUBSET-035 §10.12.1.2 is added to the requirements, as only the second max speed brings the brake.
  - The driver acknowledges the new level if asked to, or the service brake would come (SUBSET-026 §5.10.4.2).
  - The border group is read before the train has reached the announced location.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}}
  start:
    {stms: {$X: DA, $Y: HS}, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false, emergency_brake: false, service_brake: false}
  setup: [{use: run_towards_border, with: {speed: 80}}]
  steps:
    - {step: 1, title: X shows 160 km/h, at: T0, send: permitted_160, within: Ts7,
       expect: {state: &shows_160 {shows: {kind: supervision, stm: $X, value: "160"}}}}
    - step: 2
      title: Y gives a max speed of 120 km/h. The display stays, and no brake comes
      at: T1 = T0+100m
      send: {message: max_speed, with: {speed: 120}, stm: $Y}
      hold: [{state: *shows_160}, {state: {emergency_brake: false, service_brake: false}}]
      until: T_near
      clause: 035/10.12.1.1
    - {step: 3, title: Y gives a system speed of 140 km/h, stm: $Y, at: T1+0.5s,
       send: {message: system_speed, with: {speed: 140}}}
    - {step: 4, title: Y gives a max speed of 60 km/h, stm: $Y, at: T2 = T1+100m,
       send: {message: max_speed, with: {speed: 60}}}
    - {step: 5, title: Y gives a system speed of 50 km/h, stm: $Y, at: T2+0.5s,
       send: {message: system_speed, with: {speed: 50}}}
    - {step: 6, title: The border is near, at: T_near = T2+300m}
    - step: 6
      title: The train passes the border, and is braked
      at: T3 = T_near+20m
      send: {message: level_order, with: {level: NTC, ntc: $Y}}
      expect:
        - {message: status, with: {ntc: $Y}}
        - {STM-14: CCS, mark: T4}
        - {message: status, with: {ntc: $Y}, stm: $Y}
        - {state: {emergency_brake: true}, clause: 035/10.12.2.1}
      within: 5s
    - {step: 6, at: T3+3s, use: acknowledge_if_asked}
    - {step: 6, title: X reports CS, at: T4+5s, send: {STM-15: CS}}
  end:
    {stms: {$X: CS, $Y: HS}, mode: SN, level: NTC, ntc: $Y, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  needs: {settable_speeds: {includes: [max, system]}}
  start: {stm: HS, mode: SN, level: NTC, ntc: $Y, train: moving}
  setup: [{use: bring_stm_to, with: {state: HS}}]
  steps:
    - {step: 1, at: T0, use: expect_speed, with: {kind: max, speed: 120}}
    - {step: 2, at: T0+0.5s, use: expect_speed, with: {kind: system, speed: 140}}
    - {step: 3, at: T1 = T0+100m, use: expect_speed, with: {kind: max, speed: 60}}
    - {step: 4, at: T1+0.5s, use: expect_speed, with: {kind: system, speed: 50}}
  end: {stm: HS, control: open}
