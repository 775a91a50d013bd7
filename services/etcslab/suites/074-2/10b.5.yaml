format: 1
id: 074-2/10b.5
title: During a mission the cab is closed while an STM's data window is open
source: SUBSET-074-2 v3.1.0, test case 10b.5
include: [_10.yaml]
requirements:
  onboard: [035/10.4.1.7, 035/10.7.2.1, 035/10.7.3.8, 035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3c, 035/10.7.4.6,
            035/10.7.4.9a]
deviations:
  - >-
    The end conditions have the mode, the STM's state and the train data unchanged. Closing the desk leads to SB
    (SUBSET-026 §4.6.3), where the STM is ordered to CS (SUBSET-035 §10.3.2.4 E4a) and the train data are to be
    revalidated, which the blank DMI does not show. The case ends in SB and CS.
  - >-
    Step 1 has no limit, and neither has the display of a data window that the driver selects. Each takes 5 s, which the
    source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - An STM in HS or DA has to be in CS within 5 s of the STOP flag.

variants: {state: [CS, HS, DA]}
parameters: {mode: {depending_on: $state, CS: OS, HS: LS, DA: SN}}
start: {stm: $state, mode: $mode, train: standstill, train_data: valid, cab: A}

onboard:
  needs: {ntc_entry_titles: {includes: {$X: STM Simulator Data Entry}}}
  setup: [{use: prepare_later_entry, with: {state: $state, mode: $mode}}]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 2, title: The STM asks for data, at: T1+8s, send: message_4f,
       expect: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}, within: Ts2,
       clause: 035/10.7.4.6}
    - {step: 3, at: T2 = T1+8s+Ts2, use: select_form, with: {form: 4e}}
    - {step: 4, use: obey_orders}
    - {step: 4, title: The cab is closed, at: T2+5s, inputs: {cab: none}, expect: message_7, within: Ts11,
       clause: 035/10.7.4.3c}
    - {step: 4, title: The STM goes to CS, when: {state: [HS, DA]}, expect: {state: {stm: CS}}, within: 5s,
       clause: 035/10.3.2.4 E4a}

end: {stm: CS, mode: SB, train: unchanged, cab: none}
