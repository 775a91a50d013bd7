format: 1
id: 074-2/3j.1
title: Of three announced NTCs, the first whose STM is available is taken
source: SUBSET-074-2 v3.1.0, test case 3j.1
include: [_3.yaml]
requirements:
  onboard: [035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.2a, 035/10.3.2.2 A6, 035/10.3.2.2 A9, 035/10.3.2.4 A6,
    035/10.3.2.4 A9, 035/10.3.2.6, 035/10.5.1.1, 026/5.10.2.4.1b]
  stm: [035/9.2.1.1 6, 035/9.2.1.1 9, 035/9.2.1.2 6, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - Step 5 names message S1, which reports HS. S2 is sent, which reports DA.
  - >-
    The announced location is passed as the border group is read, so the on-board may act on either. Its outputs count
    from T0 + 16.5 s. That allows 15 m for its odometer (SUBSET-041 §5.3.1.1), and 20 m from its antenna to the front end
    (SUBSET-040 §4.1.2.2).
  - The source lists each NTC in the look-up table. SUBSET-035 §10.2.1.1.1 needs no such entries, so both are run.
  - Only level 1 is run. The source names it, and remarks that levels 2 and 3 are equivalent.

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

messages:
  three_levels:
    parameters: {distance: }
    balise_group:
      Q_LINK: 0
      balises:
        - P41:
            {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: $distance, M_LEVELTR: NTC, NID_NTC: $Z, L_ACKLEVELTR: 200,
             levels: [{M_LEVELTR: NTC, NID_NTC: $X, L_ACKLEVELTR: 200}, {M_LEVELTR: NTC, NID_NTC: $Y, L_ACKLEVELTR: 200}]}
        - {}

onboard:
  variants: {table: [listed, unlisted]}
  needs:
    installed_stms: {includes: [$X, $Y, $Z]}
    ntc_table: {depending_on: $table, listed: {includes: {$X: [$X], $Y: [$Y], $Z: [$Z]}}, unlisted: {excludes: $Z}}
  setup: [{use: approach_in_level_1, with: {y: CS, z: CO}}]
  start: &others {stms: {$Y: {stm: CS, stm_isolated: false}, $Z: {stm: CO, stm_isolated: false}}}
  end: *others
  steps:
    - {step: 1, title: No other STM is given an order, at: T0, for_each: {other: [$Y, $Z]},
       forbid: {STM-14: any, stm: $other}, until: end, clause: 035/10.1.1.3}
    - {step: 1, title: Z then X then Y are announced, at: T0, send: {message: three_levels, with: {distance: 200}},
       expect: order_hs, within: Ts9, mark: T1, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T1+5s, send: {STM-15: HS}, forbid: order_fa, within: 5s}
    - {step: 3, title: The driver acknowledges the level, at: T1+7s, driver: acknowledge}
    - step: 4
      title: The train passes the border
      at: T0+20s
      send: {message: three_levels, with: {distance: now}}
      expect:
        - {message: order_da_in_sn, since: T0+16.5s, mark: T3, clause: 035/10.3.2.4 A9}
      within: 5s
    - {step: 5, title: The STM reports DA, at: "max(T3+2s, now)", send: {STM-15: DA}, forbid: order_fa, within: 5s}

stm:
  setup: [{use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 36}}]
  steps:
    - {step: 1, title: It is ordered to HS, at: T0, send: order_hs, expect: {STM-15: HS}, within: 10s}
    - {step: 2, title: It is ordered to DA, at: T0+20s, send: order_da_in_sn, expect: {STM-15: DA}, within: 5s}

end: {stm: DA, mode: SN, level: NTC, ntc: $X, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
