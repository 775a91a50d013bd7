format: 1
id: 074-2/7i2.2
title: The ETCS speed stays when an STM without a dial does not report DA
source: SUBSET-074-2-7-i v3.1.0, test case 7i2.2
requirements: {onboard: [035/13.2.1.7]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3.
  - The end conditions have the STM in FA. The order to FA shows that, and the STM does not report it.
  - The dial must stay to the end, since DA is never reported.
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
  - {step: 3, at: border, title: The ETCS speed stays, hold: {state: {speed_dial: etcs, speed: {min: 0}}}, until: end,
     clause: 035/13.2.1.7}
  - {step: 4, title: The driver acknowledges the level, at: border+3s, driver: acknowledge}
  - {step: 5, at: now, use: miss_da}
  - {step: 5, wait: 2s}

end: {mode: SN, level: NTC, shows: {kind: stm_failed, stm: $X}, cab: unchanged, stm_isolated: unchanged}
