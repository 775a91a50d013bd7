format: 1
id: 074-2/7i3.3
title: At a start of mission with Specific NTC Data, the ETCS speed is hidden once the STM reports DA
source: SUBSET-074-2-7-i v3.1.0, test case 7i3.3
requirements: {onboard: [035/13.2.1.7]}
deviations:
  - >-
    The source gives Start no time limit. It has the 2 s of SUBSET-041 §5.2.1.10. The driver goes on as soon as the DMI
    allows.
  - The source gives no time limit for hiding the dial. It has Ts0.
include: [_7i.yaml]
variants: {configuration: [7a.2, 7a.8]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: DE, mode: SB, level: NTC, ntc: $X, train: standstill, train_data: valid, stm_isolated: false}

onboard:
  setup:
    - use: prepare_start_in_de
  steps:
    - {use: reach_hs_at_start, with: {within: Ts5}}
    - {step: 4, use: select_start}
    - {step: 5, title: The ETCS speed stays, hold: {state: {speed_dial: etcs, speed: {min: 0}}}, until: da_report,
       clause: 035/13.2.1.7}
    - {step: 5, use: activate_by_driver}
    - {step: 6, at: now, use: report_da_and_hide_dial}

end: {stm: DA, mode: SN, level: NTC, ntc: $X, train_data: valid, cab: unchanged, stm_isolated: unchanged}
