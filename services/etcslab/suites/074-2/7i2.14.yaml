format: 1
id: 074-2/7i2.14
title: When an announcement is replaced, the dial follows the new STM, which has none
source: SUBSET-074-2-7-i v3.1.0, test case 7i2.14
requirements: {onboard: [035/13.2.1.7]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3.
  - The source gives no time limit for hiding the dial. It has Ts0.
  - Message E2 is a conditional order to CS. It is unconditional for condition C4a (SUBSET-035 §10.3.2.7).
  - The source has no step 7.
  - Each configuration of X is run with one of Y.
include: [_7i.yaml]
variants:
  - {of_x: [7a.1], of_y: [7a.2]}
  - {of_x: [7a.5], of_y: [7a.8]}
needs: {dmi_configurations: {$X: $of_x, $Y: $of_y}}
start: {stms: {$X: CS, $Y: CS}, mode: FS, level: L1, train: moving, stm_isolated: false}

onboard:
  - {step: 1, title: The ETCS layout is kept, at: now,
     hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}, until: border, clause: 035/13.2.1.7}
  - use: replace_announcement
  - {step: 6, at: y_order+11s, stm: $Y, use: enter_ntc}
  - {step: 6, title: X is told the new level, at: border, expect: {message: ntc_status, with: {ntc: $Y}}, within: 1.5s,
     clause: 035/10.5.1.1a}
  - {step: 6, at: border, title: The ETCS speed stays, hold: {state: {speed_dial: etcs, speed: {min: 0}}},
     until: da_report, clause: 035/13.2.1.7}
  - {step: 8, title: The driver acknowledges the level, at: border+3s, driver: acknowledge}
  - {step: 9, at: now, stm: $Y, use: report_da_and_hide_dial}

end: {mode: SN, level: NTC, stms: {$X: CS, $Y: DA}, ntc: $Y, cab: unchanged, stm_isolated: unchanged}
