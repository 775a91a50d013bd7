format: 1
id: 074-2/10b.4
title: During a mission an STM that needs no data ends its data entry at once
source: SUBSET-074-2 v3.1.0, test case 10b.4
include: [_10.yaml]
requirements:
  onboard: [035/10.4.1.7, 035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3a]
  stm: [035/9.3.1.4b, 035/10.7.4.5b]
deviations:
  - >-
    Where no STM needs data the selection window does not open (ERA_ERTMS_015560 §12.7.2.4 D1). Step 2 checks only that
    no button is enabled for the STM.
  - >-
    STM: the last step has no time limit. It takes 5 s.
  - Step 1 has no limit. It takes 5 s, which the source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.

variants: {state: [CS, HS, DA]}
parameters: {mode: {depending_on: $state, CS: LS, HS: FS, DA: SN}}
start: {stm: $state, mode: $mode, train: standstill, train_data: valid, cab: A}

onboard:
  setup:
    - {use: prepare, with: {x: $state, mode: $mode}}
    - {driver: open_train_data}
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 2, title: The STM ends the entry, at: T1+8s, send: message_6b, expect: message_7, within: Ts5,
       clause: 035/10.7.4.3a}
    - {step: 2, title: Its button is not enabled, at: T1+8s, hold: {state: {shows_no: {kind: ntc_selection, stm: $X}}},
       within: Ts2}

stm:
  needs: {needs_data: false}
  steps:
    - {step: 1, title: The data entry starts and it ends it, at: T0, send: [message_3_flag, train_data],
       expect: message_6b, within: 10s, clause: 035/10.7.4.5b}
    - {step: 2, title: It is sent STOP and carries on, at: T0+10s, send: message_7,
       forbid: [message_12, {closed: control, lost: any}], within: 5s, clause: 035/10.7.4.3}

end: {stm: unchanged, mode: unchanged, train: unchanged, train_data: unchanged, cab: unchanged}
