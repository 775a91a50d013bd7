format: 1
id: 074-2/7i3.4
title: At a start of mission with Specific NTC Data, the dial takes the STM's range
source: SUBSET-074-2-7-i v3.1.0, test case 7i3.4
requirements: {onboard: [035/13.2.1.7, 015560/9.3.7.1.10]}
deviations:
  - >-
    The source gives Start no time limit. It has the 2 s of SUBSET-041 §5.2.1.10. The driver goes on as soon as the DMI
    allows.
  - Configuration 7a.9 is run too, since neither 7a.1 nor 7a.5 moves an area.
  - The source speaks of an STM Y where it means X.
  - The source takes the starting conditions of 7i3.1. Those of 7i3.3 are meant, with the STM in DE.
include: [_7i.yaml]
variants: {configuration: [7a.1, 7a.5, 7a.9]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: DE, mode: SB, level: NTC, ntc: $X, train: standstill, train_data: valid, stm_isolated: false}

onboard:
  setup:
    - use: prepare_start_in_de
  steps:
    - {use: reach_hs_at_start, with: {within: Ts5}}
    - {step: 4, use: select_start}
    - {step: 5, use: activate_by_driver}
    - {step: 5, at: now, use: take_stm_layout}
    - {step: 6, at: now, use: report_da_and_keep_dial}

end: {stm: DA, mode: SN, level: NTC, ntc: $X, train_data: valid, cab: unchanged, stm_isolated: unchanged}
