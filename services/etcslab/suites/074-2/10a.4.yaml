format: 1
id: 074-2/10a.4
title: At start-up the driver skips an STM's data entry
source: SUBSET-074-2 v3.1.0, test case 10a.4
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A3, 035/10.3.2.4 A4a, 035/10.3.2.6, 035/10.3.2.7, 035/10.4.1.7, 035/10.7.3.1,
            035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3d]
deviations:
  - >-
    The step closes the selection window, while the requirements are about skipping and Ts10 covers both buttons. Each
    is run.
  - The end conditions have the train data unchanged, although step 1 validates them. They are valid.
  - Step 1 has no limit. It takes 5 s, which the source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - Where the source forbids an order to FA and a disconnection, they are forbidden from step 1 on.

variants: {button: [close_window, end_ntc_data]}
start: {stm: CO, mode: SB, train: standstill, cab: A}

onboard:
  setup: [{use: prepare_first_entry}]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 2, title: The STM asks for DE, at: T1+1s, send: message_1, expect: message_2, within: Ts1,
       clause: 035/10.3.2.4 A3}
    - {step: 3, title: The STM asks for data, at: T1+8s, send: message_4e,
       expect: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}, within: Ts2,
       clause: 035/10.7.4.6}
    - {step: 4, title: The driver leaves the selection window, at: T2 = T1+8s+Ts2, driver: $button, expect: message_7,
       within: Ts10, clause: 035/10.7.4.3d}
    - {step: 5, title: The STM asks for CS, at: T2+Ts10, send: message_8a, expect: message_9, within: Ts6, mark: T3,
       clause: 035/10.3.2.4 A4a}
    - {step: 6, title: The STM reports CS in time, at: T3+8s, send: message_10,
       forbid: [message_11, {closed: control, lost: any}], since: T0, within: 2s+Ts16, clause: 035/10.3.2.4 C16}

end: {stm: CS, mode: unchanged, train: unchanged, train_data: valid, cab: unchanged}
