format: 1
id: 074-2/7i2.9
title: The ETCS layout comes back when an STM with a dial reports FA in place of DA
source: SUBSET-074-2-7-i v3.1.0, test case 7i2.9
requirements: {onboard: [035/13.2.1.7, 015560/9.3.7.1.10]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3.
  - The emergency brake has the 1 s of SUBSET-059 §5.2.10.1 after the report of FA.
  - >-
    The STM reports FA at least 1 s after the driver's acknowledgement, since the next request waits that long
    (ERA_ERTMS_015560 §5.4.1.9).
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
  - {step: 5, at: "max(da_order+3s, border+4s)", use: report_failure}
  - {step: 5, at: now, use: restore_etcs_layout}

end: {stm: FA, mode: SN, level: NTC, cab: unchanged, stm_isolated: unchanged}
