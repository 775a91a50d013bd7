format: 1
id: 074-2/7i2.5
title: The ETCS speed stays in the level of an STM without a dial that did not report HS
source: SUBSET-074-2-7-i v3.1.0, test case 7i2.5
requirements: {onboard: [035/13.2.1.7]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3.
  - The emergency brake has 2.5 s after the border, which is 1.5 s for the transition and the 1 s of SUBSET-059 §5.2.10.1.
  - >-
    The driver acknowledges the failure before the border. Otherwise the request for the level would wait behind it
    (ERA_ERTMS_015560 §5.4.1.9).
  - The end conditions have the STM in FA. The order to FA shows that, and the STM does not report it.
include: [_7i.yaml]
variants: {configuration: [7a.2, 7a.8]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: CS, mode: FS, level: L1, train: moving, stm_isolated: false}

onboard:
  - {step: 1, title: The ETCS layout is kept, at: now,
     hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}, until: border, clause: 035/13.2.1.7}
  - {step: 1, use: announce_ntc}
  - {step: 2, use: miss_hs}
  - {step: 3, use: acknowledge_failure}
  - {step: 3, at: "max(now, hs_order+11s)", use: enter_ntc_of_failed_stm}
  - {step: 3, at: border, title: The ETCS speed stays, hold: {state: {speed_dial: etcs, speed: {min: 0}}}, until: end,
     clause: 035/13.2.1.7}
  - {step: 4, at: now, use: acknowledge_under_brake}

end: {mode: SN, level: NTC, cab: unchanged, stm_isolated: unchanged}
