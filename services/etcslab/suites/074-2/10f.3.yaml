format: 1
id: 074-2/10f.3
title: In the data view one STM sends its values, and the other does not answer
source: SUBSET-074-2 v3.1.0, test case 10f.3
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 N16, 035/10.8.1.2, 035/10.8.1.4, 035/10.8.1.5]
deviations:
  - Two STMs cannot both be in HS, nor both in DA (SUBSET-035 §10.3.2.4 A6, A9), so the other is in CS.
  - The DMI shows the data view as one window. Scrolling and the Next button are checked as which STMs' values it holds.
  - Message 14a counts seven bytes for its first value and lists eight. It has all eight.
  - Where nothing is to happen after half the values, the check is that none of them is shown.
  - The last step has no limit, and takes 5 s.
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
  needs: {installed_stms: {includes: [$X, $Y]}, ntc_view_titles: {includes: {$X: STM Simulator Data View}}}
  start: {stms: {$X: $x1, $Y: $x2}, mode: $mode, train: standstill, train_data: valid, cab: A}
  steps:
    - {step: 1, title: The driver opens the data view, at: T0, driver: open_data_view,
       expect: [{message: message_13, mark: T1}, {message: message_13, stm: $Y, mark: T2}], within: Ts12,
       clause: 035/10.8.1.2}
    - {step: 2, title: X sends half its values, at: T1+1s, send: message_14a, hold: {state: {shows_no: ntc_view}},
       until: T1+8s, clause: 035/10.8.1.4}
    - {step: 3, title: X completes them, at: T1+8s, send: message_14b,
       forbid: [message_11, {closed: control, lost: any}], since: T0, within: 2s+Ts16, clause: 035/10.8.1.5}
    - {step: 3, title: Y does not answer, stm: $Y, at: T2, expect: message_11, not_before: 10s-20ms, within: 10s+Ts16,
       clause: 035/10.3.2.4 N16}
    - {step: 4, title: The values can be seen, at: "max(T2+10s, T1+8s)+Ts13",
       hold: {state: {shows: {kind: ntc_view, stm: $X}}}, within: 0s, clause: 035/10.8.1.4}
    - {step: 4, use: view_shown}
    - {step: 4, title: They have the configured title,
       hold: {state: {shows: {kind: ntc_title, stm: $X, text: STM Simulator Data View}}}, within: 0s,
       clause: 035/10.7.3.8}
  end: {stms: {$X: unchanged, $Y: FA}}

end: {mode: unchanged, train: unchanged, train_data: unchanged, cab: unchanged}
