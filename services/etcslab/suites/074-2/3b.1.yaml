format: 1
id: 074-2/3b.1
title: The STM max speed is supervised from the announcement to the report of DA
source: SUBSET-074-2 v3.1.0, test case 3b.1
include: [_3.yaml]
requirements:
  onboard: [035/8.6.1.2, 035/10.3.2.2 A9, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.5.1.1a, 035/10.12.1.1,
    035/10.12.1.2, 035/10.12.2.1]
  stm: [035/9.2.1.1 9, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - >-
    The speed is lowered to 25 km/h, and not to 30. At 36 km/h an on-board may measure 34 (SUBSET-041 §5.3.1.2), which is
    too little above 30 for the service brake.
  - >-
    The announced location is passed as the border group is read, so the on-board may act on either. Its outputs count
    from T0 + 16.5 s. That allows 15 m for its odometer (SUBSET-041 §5.3.1.1), and 20 m from its antenna to the front end
    (SUBSET-040 §4.1.2.2).
  - Step 5 comes earlier where Ts4 would outlast the approach to the border. No brake may come before it.
  - >-
    At step 5 the max safe front end may have reached the border, which is under 50 m ahead. The lowered speed is then the
    ceiling speed, and no longer a target (SUBSET-026 §3.13.8.2.3, §3.13.10.2.8).
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).
  - An on-board without a service brake command uses the emergency brake (SUBSET-026 §3.13.10.2.3). Its release is not
    checked, since the train may also have exceeded the EBI.
  - The source lists §10.12.2.1 but has no check between the border and step 8. The service brake has to stay on there.

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1, with: {fast_train: true}}]
  steps:
    - {step: 1, title: Level NTC X is announced, at: T0, send: announcement,
       expect: order_hs, within: 1.5s, mark: T1, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T1+5s, send: {STM-15: HS}, forbid: order_fa, within: 5s}
    - {step: 3, title: The driver acknowledges the level, at: T1+7s, driver: acknowledge, forbid: order_fa, within: 5s}
    - {step: 4, title: The STM sends a max speed, at: T1+8s, send: {STM-15: HS, STM-16: 180/5},
       expect: {state: {target_speed: 180}}, within: Ts4, clause: 035/10.12.1.1}
    - {step: 4, title: There is no reason to brake yet, at: T0, hold: {state: {brake: false}}, until: T_lowered,
       clause: 035/10.12.1.1}
    - {step: 5, title: It lowers it, at: "T_lowered = min(T1+16s, T0+16.5s-Ts4)", send: {STM-15: HS, STM-16: 25/5},
       expect: {state: {target_speed: [25, none]}}, within: Ts4, clause: 035/10.12.1.2}
    - {step: 5, title: Its max safe front end is at the border already, if: {target_speed: none},
       expect: {state: {permitted_speed: 25}}, since: T_lowered, until: T_lowered+Ts4, clause: 035/10.12.1.2}
    - {step: 6, title: The train is too fast, at: T1+16s, since: T_lowered, within: Ts24, clause: 035/10.12.1.1,
       expect: {state: &braked {brake: true, service_brake: $option_service_brake_command}}}
    - {step: 7, title: The max speed leaves the display at the border, at: T0+18s,
       expect: {state: {target_speed: none, permitted_speed: none}}, until: T1+20s+5s}
    - step: 7
      title: The train passes the border
      at: T1+20s
      send: border
      expect:
        - {message: order_da_in_sn, since: T0+16.5s, mark: T2, clause: 035/10.3.2.4 A9}
      within: 5s
    - {step: 7, title: The max speed is now a ceiling, at: T2, hold: {state: *braked}, within: 2.9s,
       clause: 035/10.12.2.1}
    - {step: 8, title: The STM reports DA, at: "max(T2+3s, now)", send: {STM-15: DA},
       expect: {state: {service_brake: false}}, within: 5s, clause: 035/10.12.2.1}

stm:
  setup: [{use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 36}}]
  steps:
    - {step: 1, title: It is ordered to HS, at: T0, send: order_hs, expect: {STM-15: HS}, within: 10s}
    - {step: 2, title: It is ordered to DA, at: T0+20s, send: order_da_in_sn, expect: {STM-15: DA}, within: 5s}

end: {stm: DA, mode: SN, level: NTC, ntc: $X, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
