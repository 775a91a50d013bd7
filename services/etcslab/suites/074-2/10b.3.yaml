format: 1
id: 074-2/10b.3
title: During a mission the driver skips an STM's data entry
source: SUBSET-074-2 v3.1.0, test case 10b.3
include: [_10.yaml]
requirements:
  onboard: [035/10.4.1.7, 035/10.7.3.1, 035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3d, 035/10.7.4.9a]
  stm: [035/9.3.1.4b, 035/10.7.4.5a]
deviations:
  - >-
    The step closes the selection window, while the requirements are about skipping and Ts10 covers both buttons. Each
    is run.
  - >-
    STM: the last step has no time limit. It takes 5 s.
  - Step 1 has no limit. It takes 5 s, which the source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.

variants: {state: [CS, HS, DA]}
parameters: {mode: {depending_on: $state, CS: SR, HS: OS, DA: SN}}
start: {stm: $state, mode: $mode, train: standstill, train_data: valid, cab: A}

onboard:
  variants: {state: [CS, HS, DA], button: [close_window, end_ntc_data]}
  setup: [{use: prepare_later_entry, with: {state: $state, mode: $mode}}]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 2, title: The STM asks for data, at: T1+8s, send: message_4f,
       expect: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}, within: Ts2,
       clause: 035/10.7.4.6}
    - {step: 3, title: The driver leaves the selection window, at: T1+8s+Ts2, driver: $button, expect: message_7,
       within: Ts10, clause: 035/10.7.4.3d}

stm:
  needs: {needs_data: true}
  steps:
    - {step: 1, title: The data entry starts and it asks for data, at: T0, send: [message_3_flag, train_data],
       expect: {message: message_4h, strict: false}, within: 10s, clause: 035/10.7.4.5a}
    - {step: 2, title: It is sent STOP and carries on, at: T0+10s, send: message_7,
       forbid: [message_12, {closed: control, lost: any}], within: 5s, clause: 035/10.7.4.3}

end: {stm: unchanged, mode: unchanged, train: unchanged, train_data: unchanged, cab: unchanged}
