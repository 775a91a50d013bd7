format: 1
id: 074-2/7i3.5
title: When the driver selects the STM's level, the ETCS speed is hidden once the STM reports DA
source: SUBSET-074-2-7-i v3.1.0, test case 7i3.5
requirements: {onboard: [035/13.2.1.7]}
deviations:
  - >-
    Selecting a level is one action of the lab's driver. So step 1 checks that it is offered, and step 2 that this level
    can be chosen.
  - >-
    In steps 4 and 5 the driver closes only the windows that are still open. The default window has the 2 s of SUBSET-041
    §5.2.1.10.
  - The source gives no time limit for hiding the dial. It has Ts0.
include: [_7i.yaml]
variants: {configuration: [7a.2, 7a.8]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: CS, mode: FS, level: L1, train: standstill, stm_isolated: false}

onboard:
  - {step: 1, title: The level can be selected, at: T0, expect: {state: {offers: select_level}}, within: 2s,
     preparatory: true}
  - {step: 2, title: The ETCS speed stays, hold: {state: {speed_dial: etcs, speed: {min: 0}}}, until: da_report,
     clause: 035/13.2.1.7}
  - {step: 2, use: activate_by_driver, with: {action: {action: select_level, level: NTC, ntc: $X}}}
  - {step: 3, at: now, use: report_da_and_hide_dial}
  - use: return_to_default_window

end: {stm: DA, mode: SN, level: NTC, ntc: $X, cab: unchanged, stm_isolated: unchanged}
