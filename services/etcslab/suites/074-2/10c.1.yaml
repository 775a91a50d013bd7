format: 1
id: 074-2/10c.1
title: The data view shows the values of one STM, and none for another
source: SUBSET-074-2 v3.1.0, test case 10c.1
include: [_10.yaml]
requirements:
  onboard: [035/10.8.1.2, 035/10.8.1.4, 035/15.2.1.3, 035/15.2.1.4a, 035/15.2.1.4c]
  stm: [035/9.3.1.4b, 035/10.8.1.3a, 035/15.2.1.3, 035/15.2.1.4a, 035/15.2.1.4c]
deviations:
  - Two STMs cannot both be in HS, nor both in DA (SUBSET-035 §10.3.2.4 A6, A9), so the other is in CS.
  - The DMI shows the data view as one window. Scrolling and the Next button are checked as which STMs' values it holds.
  - Message 14a counts seven bytes for its first value and lists eight. It has all eight.
  - Where nothing is to happen after half the values, the check is that none of them is shown.
  - The last step has no limit, and takes 5 s.
  - Where the source forbids an order to FA and a disconnection, they are forbidden from step 1 on.

messages:
  message_14d: {STM-15: $state, STM-183: {Q_FOLLOWING: 0, data: {contains: [{NID_DATA: any}]}}}

onboard:
  variants:
    - {x1: CS, x2: CS, mode: SB}
    - {x1: HS, x2: CS, mode: FS}
    - {x1: DA, x2: CS, mode: SN}
  needs: {installed_stms: {includes: [$X, $Y]}}
  start: {stms: {$X: $x1, $Y: $x2}, mode: $mode, train: standstill, train_data: valid, cab: A}
  steps:
    - {step: 1, title: The driver opens the data view, at: T0, driver: open_data_view,
       expect: [{message: message_13, mark: T1}, {message: message_13, stm: $Y, mark: T2}], within: Ts12,
       clause: 035/10.8.1.2}
    - {step: 2, title: X sends half its values, at: T1+1s, send: message_14a, hold: {state: {shows_no: ntc_view}},
       until: T1+8s, clause: 035/10.8.1.4}
    - {step: 3, title: X completes them, at: T1+8s, send: message_14b,
       forbid: [message_11, {closed: control, lost: any}], since: T0, within: 2s+Ts16, clause: 035/10.8.1.5}
    - {step: 4, title: Y has no values, stm: $Y, at: T2+8s, send: message_14c,
       forbid: [message_11, {closed: control, lost: any}], since: T0, within: 2s+Ts16, clause: 035/10.8.1.5}
    - {step: 5, title: The values can be seen, at: "max(T1, T2)+8s+Ts13",
       hold: {state: {shows: {kind: ntc_view, stm: $X}}}, within: 0s, clause: 035/10.8.1.4}
    - {step: 5, use: view_shown}
  end: {stms: {$X: unchanged, $Y: unchanged}}

stm:
  variants: {state: [CS, HS, DA]}
  needs: {data_view: true}
  start: {stm: $state, train: standstill, train_data: valid, cab: A}
  steps:
    - {step: 1, title: It is asked and sends its values, at: T0, send: message_13,
       expect: {message: message_14d, strict: false}, within: 10s, clause: 035/10.8.1.3a}
  end: {stm: unchanged}

end: {mode: unchanged, train: unchanged, train_data: unchanged, cab: unchanged}
