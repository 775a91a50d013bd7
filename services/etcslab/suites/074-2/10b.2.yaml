format: 1
id: 074-2/10b.2
title: During a mission an STM that does not answer the train data is sent STOP and ordered to FA
source: SUBSET-074-2 v3.1.0, test case 10b.2
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 O16, 035/10.4.1.7, 035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3b, 035/10.7.4.9a]
deviations:
  - Step 1 has no limit. It takes 5 s, which the source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - >-
    The source gives a time-out an upper limit only. An output that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the message that starts it (SUBSET-035 §6.1.1.3g).

variants: {state: [CS, HS, DA]}
parameters: {mode: {depending_on: $state, CS: UN, HS: FS, DA: SN}}
start: {stm: $state, mode: $mode, train: standstill, train_data: valid, cab: A}

onboard:
  setup: [{use: prepare_later_entry, with: {state: $state, mode: $mode}}]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 2, title: The STM does not answer, at: T1, expect: [message_7, message_11], not_before: Tf+10s-20ms-T1,
       within: 10s+Ts16, clause: 035/10.3.2.4 O16}

end: {stm: FA, mode: unchanged, train: unchanged, train_data: unchanged, cab: unchanged}
