format: 1
id: 074-2/5b.1
title: The announced STM gives its speeds and then fails, and the train is braked at the border
source: SUBSET-074-2 v3.1.0, test case 5b.1
include: [_5.yaml]
requirements:
  onboard: [035/8.6.1.2, 035/8.6.1.3, 035/10.12.1.1, 035/10.12.1.3, 035/10.14.1.1]
deviations:
  - Of STM-43 the DMI shows the permitted speed alone, as Message 1 asks for no display of the target.
  - No brake may come before the border, since the STM max speed starts there (SUBSET-035 §10.12.1.1).
  - The display of the failure has no limit in the source, and takes 5 s.
  - >-
    The source puts the brake down to an STM max speed of 0. Past the border that of a failed STM is not supervised
    (SUBSET-035 §10.12.2.2), and §10.3.3.4 gives the same brake, so its cause is not checked.
  - The end conditions have STM(1) in CS, but no step has it report so. It does 5 s after its order.
  - The driver acknowledges the new level if asked to, or the service brake would come (SUBSET-026 §5.10.4.2).
  - The driver also acknowledges the failure of STM(2).
  - The border group is read before the train has reached the announced location.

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
    - {step: 4, title: Y fails, stm: $Y, at: T2 = T1+100m, send: {STM-15: FA},
       expect: {appears: {kind: stm_failed, stm: $Y}}, within: 5s, clause: 035/10.14.1.1}
    - {step: 4, title: The driver acknowledges, at: T2+6s, driver: acknowledge}
    - {step: 5, title: The border is near, at: T_near = T2+300m}
    - step: 5
      title: The train passes the border, and is braked
      at: T3 = T_near+20m
      send: {message: level_order, with: {level: NTC, ntc: $Y}}
      expect:
        - {message: status, with: {ntc: $Y}}
        - {STM-14: CCS, mark: T4}
        - {state: {emergency_brake: true}, clause: 035/10.3.3.4}
      within: 5s
    - {step: 5, at: T3+3s, use: acknowledge_if_asked}
    - {step: 5, title: X reports CS, at: T4+5s, send: {STM-15: CS}}
  end:
    {stms: {$X: CS, $Y: FA}, mode: SN, level: NTC, ntc: $Y, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}
