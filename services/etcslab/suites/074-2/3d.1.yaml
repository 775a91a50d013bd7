format: 1
id: 074-2/3d.1
title: After Stand By, an NTC whose first STM has failed is served by the second
source: SUBSET-074-2 v3.1.0, test case 3d.1
include: [_3.yaml]
requirements:
  onboard: [035/10.2.1.2a, 035/10.2.1.2c, 035/10.2.1.3, 035/10.3.2.2 A6, 035/10.3.2.2 B6, 035/10.3.2.2 H4a,
    035/10.3.2.2 A17, 035/10.3.2.4 A6, 035/10.3.2.4 B6, 035/10.3.2.4 H4a, 035/10.3.2.4 A17, 035/10.3.2.6,
    035/10.3.2.7 H4a, 026/5.10.2.4.1b]
deviations:
  - EC2 and EC3 list NID_NTC with level 1. SUBSET-058 §7.2.3 omits it then.
  - EC4 is addressed to X0, but step 6 orders X1. X1 is expected.
  - >-
    The end conditions give mode SN with X1 in HS and the train data unchanged. No step starts a mission, so the mode
    stays SB, and SB makes the train data invalid (SUBSET-026 §4.10).
  - In step 6 the driver first acknowledges any failure message and enters an identity. Step 7 waits for the order.
  - X1 may be given no order before the desk is opened again (SUBSET-035 §10.2.1.3), which the source does not check.

# The source's STMs X0, X1 and Y are X, Y and N here.
start: {stm: CS, stms: {$Y: {stm: CS, stm_isolated: false}, $N: NP}, mode: FS, level: L1, train: moving,
        train_data: valid, direction: forward, cab: A, stm_isolated: false}

onboard:
  needs:
    installed_stms: {includes: [$X, $Y, $N]}
    ntc_table: {includes: {$X: [$X, $Y], $N: [$N]}}
  setup: [{use: approach_in_level_1, with: {y: CS}}]
  steps:
    - step: 1
      title: A group of system version 1.0 announces level NTC X0
      at: T0
      send: {message: announcement, with: {distance: 300, alternative: none, version: 16}}
      expect: {message: order_hs, within: 5s, clause: 035/10.2.1.2a}
      forbid: {STM-14: any, stm: $Y, until: T_asked, clause: 035/10.2.1.3}
    - {step: 2, title: X0 reports HS, at: T0+8s, send: {STM-15: HS}}
    - {step: 3, title: The train stands by T0 + 20 s, at: T0+10s, drive: {speed: 0 km/h, acceleration: 1 m/s2}}
    - step: 4
      title: The desk is closed
      at: T0+30s
      inputs: {cab: none}
      expect: [order_cs_in_sb, {STM-5: {M_LEVEL: L1, M_MODESTM: SB}, stm: $Y}]
      within: 5s
      clause: 035/10.3.2.4 H4a
    - {step: 5, title: X0 fails and disconnects, at: T0+36s, send: {STM-15: FA},
       close: {connection: control, final: true}}
    - {step: 6, title: The desk is opened, at: T0+40s, use: reopen_desk, mark: T_asked}
    - {step: 6, title: The driver selects level NTC X0, stm: $Y, driver: {action: select_level, level: NTC, ntc: $X},
       expect: order_hs, within: 5s, mark: T1, clause: 035/10.2.1.2c}
    - {step: 7, title: X1 reports HS, stm: $Y, at: "max(T0+46s, T1)", send: {STM-15: HS}, forbid: order_fa, within: 5s}

end: {stm: FA, stm_isolated: false, stms: {$Y: {stm: HS, stm_isolated: false}, $N: NP}, mode: SB, level: NTC, ntc: $X,
      train_data: invalid, direction: forward, cab: A}
