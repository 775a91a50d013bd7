format: 1
id: 074-2/10d.3
title: The message that an STM needs data goes when the STM is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 10d.3
include: [_10.yaml]
requirements:
  onboard: [035/10.7.3.4, 035/10.7.3.5]
deviations:
  - >-
    The source gives a time-out an upper limit only. An output that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the message that starts it (SUBSET-035 §6.1.1.3g).
  - The deletion of the message does not travel on the bus, so it may come up to 0.5 s before the time-out.

variants: {state: [CS, HS, DA]}
start:
  stm: $state
  mode: {depending_on: $state, CS: UN, HS: FS, DA: SN}
  train: standstill
  train_data: valid
  cab: A
  stm_isolated: false

onboard:
  - {step: 1, title: The STM needs data, at: T0, send: message_15, expect: {appears: {kind: stm_needs_data, stm: $X}},
     within: Ts14, clause: 035/10.7.3.4}
  - {step: 2, title: The driver opens the data view, at: T0+Ts14, driver: open_data_view, expect: message_13,
     within: Ts12, mark: T1, clause: 035/10.8.1.2}
  - {step: 3, title: The STM does not answer, at: T1, expect: message_11, not_before: 10s-20ms, within: 10s+Ts16,
     clause: 035/10.3.2.4 N16}
  - {step: 3, title: The message is deleted, at: T1, expect: {disappears: {kind: stm_needs_data, stm: $X}},
     not_before: 9.5s, within: 10s+Ts19, clause: 035/10.7.3.5}

end: {stm: FA, mode: unchanged, train: unchanged, train_data: unchanged, cab: unchanged, stm_isolated: unchanged}
