format: 1
id: 074-2/7i2.8
title: The ETCS layout comes back when an STM with a dial does not report DA
source: SUBSET-074-2-7-i v3.1.0, test case 7i2.8
requirements: {onboard: [035/13.2.1.7, 015560/9.3.7.1.10, 035/13.4.6.3, 035/13.5.1.1.7]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3.
  - The end conditions have the STM in FA. The order to FA shows that, and the STM does not report it.
  - Configuration 7a.9 is run too, since neither 7a.1 nor 7a.5 moves an area.
include: [_7i.yaml]
variants: {configuration: [7a.1, 7a.5, 7a.9]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: CS, mode: FS, level: L1, train: moving, stm_isolated: false}

onboard:
  - {step: 1, title: The ETCS layout is kept, at: now,
     hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}, until: border, clause: 035/13.2.1.7}
  - {step: 1, use: announce_ntc}
  - {step: 2, title: The STM reports HS, at: hs_order+8s, send: {STM-15: HS}}
  - {step: 3, at: hs_order+11s, use: enter_ntc}
  - {step: 3, at: border, use: take_stm_layout}
  - {step: 4, title: The driver acknowledges the level, at: border+3s, driver: acknowledge}
  - {step: 5, at: now, use: miss_da}
  - {step: 5, at: da_order+5s, use: restore_etcs_layout, with: {within: Ts3d}}

end: {mode: SN, level: NTC, shows: {kind: stm_failed, stm: $X}, cab: unchanged, stm_isolated: unchanged}
