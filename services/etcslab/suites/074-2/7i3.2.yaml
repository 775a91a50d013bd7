format: 1
id: 074-2/7i3.2
title: At a start of mission without Specific NTC Data, the dial takes the STM's range
source: SUBSET-074-2-7-i v3.1.0, test case 7i3.2
requirements: {onboard: [035/13.2.1.7, 015560/9.3.7.1.10]}
deviations:
  - >-
    The source gives Start no time limit. It has the 2 s of SUBSET-041 §5.2.1.10. The driver goes on as soon as the DMI
    allows.
  - Configuration 7a.9 is run too, since neither 7a.1 nor 7a.5 moves an area.
  - The source speaks of an STM Y where it means X.
include: [_7i.yaml]
variants: {configuration: [7a.1, 7a.5, 7a.9]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: CO, mode: SB, level: NTC, ntc: $X, train: standstill, train_data: invalid, stm_isolated: false}

onboard:
  setup:
    - use: prepare_start_in_co
  steps:
    - {use: reach_hs_at_start, with: {within: Ts4}}
    - {step: 4, use: validate_train_data}
    - {step: 5, at: now, use: receive_train_data}
    - {step: 6, use: end_data_entry}
    - {step: 7, use: select_start}
    - {step: 8, use: activate_by_driver}
    - {step: 8, at: now, use: take_stm_layout}
    - {step: 9, at: now, use: report_da_and_keep_dial}

end: {stm: DA, mode: SN, level: NTC, ntc: $X, train_data: valid, cab: unchanged, stm_isolated: unchanged}
