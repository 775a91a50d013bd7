format: 1
id: extra/data-airgap
title: Packet 44 goes to the STM that it names alone, with the place of the location reference, and infill to none
requirements: {onboard: [035/10.11.1.1, 035/10.11.1.2, 035/10.11.1.3]}
description: >-
  Each packet has until the train is well past its group. The odometer reading may be out by the 5 m + 5 % of
  SUBSET-041 §5.3.1.1.
  A group of four balises is 30 m long, so only its first balise is that close to the location reference.
needs: {ntc_table: {excludes: [$X, $Y]}}
start: {stm: CS, stms: {$Y: CS}, mode: FS, level: L1, train: standstill}

messages:
  long_group:
    parameters: {ntc: , reverse: }
    balise_group:
      spacing: 10m
      reverse: $reverse
      balises: [{}, {}, {P44: {Q_DIR: both, NID_XUSER: 102, NID_NTC: $ntc, DATA: "a5 5a 01"}}, {}]
  passed_on:  # The first four bytes are NID_PACKET, Q_DIR, L_PACKET and NID_XUSER.
    parameters: {ntc: , least: , most: }
    STM-45: {D_ESTODO_BG: {min: <origin>+$least, max: <origin>+$most},
             M_DATA: {bytes: ["2c 80 80 66", $ntc, "a5 5a 01"]}}
  other_user:
    balise_group: {balises: [{P44: {Q_DIR: both, NID_XUSER: 103, DATA: {bytes: [$X, "a5 5a 02"]}}}, {}]}
  linking:
    balise_group:
      balises:
        - P5: {Q_DIR: nominal, Q_SCALE: 1m, D_LINK: 2000, Q_NEWCOUNTRY: 0, NID_BG: 900, Q_LINKORIENTATION: 1,
               Q_LINKREACTION: 2, Q_LOCACC: 5}
        - {}
  infill:
    balise_group:
      Q_LINK: 0
      balises:
        - P136: {Q_DIR: nominal, Q_NEWCOUNTRY: 0, NID_BG: 900}
          P44: {Q_DIR: nominal, NID_XUSER: 102, NID_NTC: $X, DATA: "a5 5a 03"}
        - {}

onboard:
  - {step: 1, title: The odometer at standstill, wait: 1s, expect: {STM-8: {D_EST: {capture: origin}}}, within: 1s,
     clause: 035/12.1.1.2}
  - {step: 2, title: Two groups are laid, place: {message: long_group, with: {ntc: $X, reverse: false}, at: T0+40m}}
  - {step: 2, place: {message: long_group, with: {ntc: $Y, reverse: true}, at: T0+150m}, use: run_at}
  - {step: 3, title: The first is for X, at: T0,
     expect: {message: passed_on, with: {ntc: $X, least: 3300, most: 4700}}, forbid: {STM-45: any, stm: $Y},
     until: T0+100m}
  - {step: 4, title: "The second is for Y, and is passed in reverse", at: T0+100m,
     expect: {message: passed_on, with: {ntc: $Y, least: 13750, most: 16250}, stm: $Y}, forbid: {STM-45: any},
     until: T0+200m}
  - {step: 5, title: Data for another application, at: T0+200m, send: other_user,
     forbid: &none [{STM-45: any}, {STM-45: any, stm: $Y}], within: 3s, clause: 035/10.11.1.1}
  - {step: 6, title: Infill for a linked group, send: [linking, infill], forbid: *none, within: 3s,
     clause: 035/10.11.1.1}
