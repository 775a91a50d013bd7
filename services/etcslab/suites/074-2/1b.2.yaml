format: 1
id: 074-2/1b.2
title: An STM that does not report DA in SL is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 1b.2
include: [_1.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A9, 035/10.3.2.4 D16, 035/10.3.2.6, 035/10.5.1.1a]
deviations:
  - The source's time 0 is T0 here, and its T0 is T1.
  - >-
    Step 2 counts Ts22 from 0.25 s after the signal. It counts from the status, as the table of delays has it, and the
    order may come first.
  - Ts10 counts from the end of the 5 s for the report, as in 1a.3 and 1a.5.
  - >-
    Step 3 has the failure displayed, but the desk is closed and SUBSET-026 §4.7.2 shows nothing in SL. It is not
    checked.
  - >-
    The source gives the time-out an upper limit only. An order to FA before the 5 s have passed fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).

parameters: {ntc: $X}
needs: {installed_stms: {includes: $X}}
start: {stm: CS, mode: SB, level: NTC, ntc: $ntc, train: standstill, train_data: invalid, cab: none, stm_isolated: false}

messages:
  message_1: {message: ntc_status, with: {mode: SL}}
  message_5: {STM-14: DA}
  message_6: {STM-14: FA}

onboard:
  - {step: 1, title: The sleeping signal comes, at: T0, inputs: {sleeping: true}, expect: message_1, within: Ts21,
     mark: Ta, clause: 035/10.5.1.1a}
  - {step: 2, title: The STM is ordered to DA, at: Ta, expect: message_5, since: T0, within: Ts22, mark: T1,
     clause: 035/10.3.2.4 A9}
  - {step: 3, title: It stays silent and is ordered to FA, at: T1, expect: message_6, not_before: 5s-20ms,
     within: 5s+Ts10, clause: 035/10.3.2.4 D16}

end: {stm: FA, mode: SL, level: NTC, ntc: $ntc, train: standstill, train_data: invalid, cab: none, stm_isolated: false}
