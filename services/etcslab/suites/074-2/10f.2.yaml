format: 1
id: 074-2/10f.2
title: In the data view one STM has no values, and the other does not answer
source: SUBSET-074-2 v3.1.0, test case 10f.2
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 N16, 035/10.8.1.2, 035/10.8.1.5]
  stm: [035/10.8.1.3b]
deviations:
  - Two STMs cannot both be in HS, nor both in DA (SUBSET-035 §10.3.2.4 A6, A9), so the other is in CS.
  - The DMI shows the data view as one window. Scrolling and the Next button are checked as which STMs' values it holds.
  - >-
    STM: the end condition FA is that of the silent STM. The STM under test keeps its state.
  - Step 4 has no limit. No values may be shown until 5 s after its time.
  - Where the source forbids an order to FA and a disconnection, they are forbidden from step 1 on.
  - >-
    The source gives a time-out an upper limit only. An output that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the message that starts it (SUBSET-035 §6.1.1.3g).

onboard:
  variants:
    - {x1: CS, x2: CS, mode: SB}
    - {x1: HS, x2: CS, mode: FS}
    - {x1: DA, x2: CS, mode: SN}
    - {x1: CS, x2: HS, mode: SR}
    - {x1: CS, x2: DA, mode: SN}
  needs: {installed_stms: {includes: [$X, $Y]}}
  start: {stms: {$X: $x1, $Y: $x2}, mode: $mode, train: standstill, train_data: valid, cab: A}
  steps:
    - {step: 1, title: The driver opens the data view, at: T0, driver: open_data_view,
       expect: [{message: message_13, mark: T1}, {message: message_13, stm: $Y, mark: T2}], within: Ts12,
       clause: 035/10.8.1.2}
    - {step: 2, title: Y has no values, stm: $Y, at: T2+8s, send: message_14c,
       forbid: [message_11, {closed: control, lost: any}], since: T0, within: 2s+Ts16, clause: 035/10.8.1.5}
    - {step: 3, title: X does not answer, at: T1, expect: message_11, not_before: 10s-20ms, within: 10s+Ts16,
       clause: 035/10.3.2.4 N16}
    - {step: 3 to 4, title: No values are shown, at: T1, hold: {state: {shows_no: ntc_view}},
       until: "max(T2+8s, T1+10s)+Ts13+5s"}
  end: {stms: {$X: FA, $Y: unchanged}}

stm:
  variants: {state: [CS, HS, DA]}
  needs: {data_view: false}
  start: {stm: $state, train: standstill, train_data: valid, cab: A}
  steps:
    - {step: 1, title: It is asked and has no values, at: T0, send: message_13, expect: message_14c, within: 10s,
       clause: 035/10.8.1.3b}
  end: {stm: unchanged}

end: {mode: unchanged, train: unchanged, train_data: unchanged, cab: unchanged}
