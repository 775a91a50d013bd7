format: 1
id: 074-2/3b.3
title: The STM system speed is supervised up to the border
source: SUBSET-074-2 v3.1.0, test case 3b.3
include: [_3.yaml]
requirements:
  onboard: [035/8.6.1.3, 035/10.3.2.2 A9, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.5.1.1a, 035/10.12.1.4,
    035/10.12.1.5]
  stm: [035/9.2.1.1 9, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - >-
    The speed is lowered to 25 km/h, and not to 30. At 36 km/h an on-board may measure 34 (SUBSET-041 §5.3.1.2), which is
    too little above 30 for the service brake.
  - >-
    At step 2 the train is short of the restriction (SUBSET-035 §10.12.1.4). So 170 km/h is expected as the target speed
    within Ts5, and as the permitted speed once the train is there. The step comes 3 s early, since at T0 + 5 s the max
    safe front end may be all but there.
  - >-
    The announced location is passed as the border group is read, so the on-board may act on either. Its outputs count
    from T0 + 16.5 s. That allows 15 m for its odometer (SUBSET-041 §5.3.1.1), and 20 m from its antenna to the front end
    (SUBSET-040 §4.1.2.2).
  - An on-board without a service brake command uses the emergency brake (SUBSET-026 §3.13.10.2.3). Its release is not
    checked, since the train may also have exceeded the EBI.
  - Step 4 comes earlier where Ts5 or Ts25 would outlast the approach to the border. No brake may come before it.
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).
  - Step 6 comes 3 s after the order to DA. At T0 + 23 s it could precede that order, or miss its time-out.

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1, with: {fast_train: true}}]
  steps:
    - {step: 1, title: Level NTC X is announced, at: T0, send: announcement,
       expect: order_hs, within: 1.5s, clause: 035/10.3.2.4 A6}
    - step: 2
      title: The STM reports HS, with a system speed for the last 100 m
      at: T0+2s
      send: {STM-15: HS, STM-17: {V_STMSYS: 170/5, D_STMSYS: 10}}
      forbid: {message: order_fa, within: 5s}
      expect:
        - {state: {target_speed: 170}, within: Ts5}
        - {state: {permitted_speed: 170}, until: T0+11s+Ts5}
      clause: 035/10.12.1.4
    - {step: 3, title: The driver acknowledges the level, at: T0+7s, driver: acknowledge, forbid: order_fa, within: 5s}
    - {step: 3, title: There is no reason to brake yet, at: T0, hold: {state: {brake: false}}, until: T_lowered,
       clause: 035/10.12.1.4}
    - step: 4
      title: It lowers the system speed
      at: T_lowered = T0+16.5s-max(Ts5, Ts25)
      send: {STM-15: HS, STM-17: {V_STMSYS: 25/5, D_STMSYS: 10}}
      expect:
        - {state: {permitted_speed: 25}, within: Ts5}
        - {state: {brake: true, service_brake: $option_service_brake_command}, within: Ts25}
      clause: 035/10.12.1.5
    - step: 5
      title: The train passes the border
      at: T0+20s
      send: border
      expect:
        - {message: order_da_in_sn, since: T0+16.5s, mark: T1, clause: 035/10.3.2.4 A9}
        - {state: {permitted_speed: none, service_brake: false}, clause: 035/10.12.1.4}
      within: 5s
    - {step: 6, title: The STM reports DA, at: "max(T1+3s, now)", send: {STM-15: DA}, forbid: order_fa, within: 5s}

stm:
  setup: [{use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 36}}]
  steps:
    - {step: 1, title: It is ordered to HS, at: T0, send: order_hs, expect: {STM-15: HS}, within: 10s}
    - {step: 2, title: It is ordered to DA, at: T0+20s, send: order_da_in_sn, expect: {STM-15: DA}, within: 5s}

end: {stm: DA, mode: SN, level: NTC, ntc: $X, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
