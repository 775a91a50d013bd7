format: 1
id: 074-2/10a.3
title: An STM that does not report DE in time is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 10a.3
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A3, 035/10.3.2.4 C16, 035/10.3.2.6, 035/10.4.1.7, 035/10.7.4.1, 035/10.7.4.2]
deviations:
  - >-
    The time-out of the data entry (SUBSET-035 §10.3.2.4 O16) runs out 10 s after the train data, and so before that of
    the order. The order to FA may come from then on. That would hide a missing C16, so in a second execution the
    driver ends the data entry first.
  - Step 1 has no limit. It takes 5 s, which the source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - >-
    The source gives a time-out an upper limit only. An output that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the message that starts it (SUBSET-035 §6.1.1.3g).

variants: {entry: [running, ended]}
start: {stm: CO, mode: SB, train: standstill, cab: A}

onboard:
  setup: [{use: prepare_first_entry}]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, clause: 035/10.7.4.2}
    - {step: 2, title: The STM asks for DE, at: T0+5s, send: message_1, expect: message_2, within: Ts1, mark: T1,
       clause: 035/10.3.2.4 A3}
    - {step: 2a, title: The driver ends the data entry, when: {entry: ended}, preparatory: true, driver: end_ntc_data,
       expect: message_7, within: Ts10}
    - {step: 3, title: The STM does not report DE, at: T1, expect: message_11, not_before: Tf+10s-20ms-T1,
       within: 10s+Ts16, clause: 035/10.3.2.4 C16}

end: {stm: FA, mode: unchanged, train: unchanged, train_data: valid, cab: unchanged}
