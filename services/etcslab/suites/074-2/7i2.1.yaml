format: 1
id: 074-2/7i2.1
title: The ETCS speed is hidden only once an STM without a dial reports DA
source: SUBSET-074-2-7-i v3.1.0, test case 7i2.1
requirements: {onboard: [035/13.2.1.7, 035/13.5.1.1.7]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3.
  - The source gives no time limit for hiding the dial. It has Ts0.
include: [_7i.yaml]
variants: {configuration: [7a.2, 7a.8]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: CS, mode: FS, level: L1, train: moving, stm_isolated: false}

onboard:
  - {step: 1, title: The ETCS layout is kept, at: now,
     hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}, until: border, clause: 035/13.2.1.7}
  - {step: 1, use: announce_ntc}
  - {step: 2, title: The STM reports HS, at: hs_order+8s, send: {STM-15: HS}}
  - {step: 3, at: hs_order+11s, use: enter_ntc}
  - {step: 3, at: border, title: The ETCS speed stays, hold: {state: {speed_dial: etcs, speed: {min: 0}}},
     until: da_report, clause: 035/13.2.1.7}
  - {step: 4, title: The driver acknowledges the level, at: border+3s, driver: acknowledge}
  - {step: 5, at: now, use: report_da_and_hide_dial}

end: {stm: DA, mode: SN, level: NTC, cab: unchanged, stm_isolated: unchanged}
