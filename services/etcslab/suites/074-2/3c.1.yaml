format: 1
id: 074-2/3c.1
title: Airgap data for an NTC goes to the STM of highest priority, which is then announced
source: SUBSET-074-2 v3.1.0, test case 3c.1
include: [_3.yaml]
requirements:
  onboard: [035/10.2.1.1, 035/10.2.1.2b, 035/10.3.2.2 A6, 035/10.3.2.4 A6, 035/10.3.2.6, 035/10.11.1.1,
    035/10.11.1.2, 035/10.11.1.3, 026/5.10.2.4.1b, 026/3.15.6.5]
deviations:
  - The source ends in HS, but has no step for the report. The STM gives it 2 s after the order.
  - >-
    D_ESTODO_BG is given only as computed. The group is laid just ahead of the train after an odometer message, and
    the value must be from 1 m below to 11 m above that message's D_EST, which may be 850 ms old
    (SUBSET-059 §5.2.11.4).
  - Only level 1 is run. The source names it, and remarks that levels 2 and 3 are equivalent.

# The source's STMs X0, X1, X2 and Y are X, Y, Z and N here.
start: {stm: CS, stms: {$Y: {stm: CS, stm_isolated: false}, $Z: CS, $N: NP}, mode: FS, level: L1, train: moving,
        train_data: valid, direction: forward, cab: A, stm_isolated: false}

messages:
  B1:
    balise_group:
      Q_LINK: 0
      balises: [{}, {P44: {Q_DIR: nominal, NID_XUSER: 102, NID_NTC: $X, DATA: "4e 54 43"}}]
  EC2:
    STM-45:
      D_ESTODO_BG: {min: <before>-100, max: <before>+1100}
      M_DATA: {bytes: ["2c 40 80 66", $X, "4e 54 43"]}

onboard:
  needs:
    installed_stms: {includes: [$X, $Y, $Z, $N]}
    ntc_table: {includes: {$X: [$X, $Y], $N: [$N]}, excludes: $Z}
  setup: [{use: approach_in_level_1, with: {y: CS, z: CS}}]
  steps:
    - {step: 1, title: No other STM is given an order, at: T0, for_each: {other: [$Y, $Z]},
       forbid: {STM-14: any, stm: $other}, until: end, clause: 035/10.2.1.2}
    - {step: 1, title: The odometer is read, preparatory: true, expect: {STM-8: {D_EST: {capture: before}}}, within: 1s}
    - step: 1
      title: Packet 44 for NTC X0 is received
      send: B1
      expect: {message: EC2, within: Ts8, clause: 035/10.11.1}
      forbid: [{STM-45: any, stm: $Y}, {STM-45: any, stm: $Z}]
      until: end
      clause: 035/10.2.1.2b
    - {step: 2, title: Level NTC X0 is announced, at: T0+20s, send: announcement,
       expect: order_hs, within: 5s, mark: T1, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T1+2s, send: {STM-15: HS}}
    - {step: 3, title: The driver acknowledges the level, at: T0+25s, driver: acknowledge, forbid: order_fa, within: 5s}

end: {stm: HS, stms: {$Y: {stm: CS, stm_isolated: false}, $Z: CS, $N: NP}, mode: FS, level: L1, train: moving,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
