format: 1
id: extra/data-view
title: Each data view asks the available STMs anew, and waits for no other
requirements: {onboard: [035/10.8.1.2, 035/10.8.1.4, 035/10.8.1.5, 035/10.7.3.8]}
description: SUBSET-035 gives no limit for the request or the display. Each has 5 s.
needs: {ntc_view_titles: {includes: {$X: National data}}}
start: {stm: CS, stms: {$Y: CS, $Z: CO}, mode: SR, level: L1, train: standstill}

messages:
  values:
    parameters: {value: }
    STM-15: CS
    STM-183: {Q_FOLLOWING: 0, data: [{NID_DATA: 1, X_CAPTION: Brake, X_VALUE: $value}]}
  no_values: {STM-15: CS, STM-183: {Q_FOLLOWING: 0, data: []}}

onboard:
  - {step: 1, title: The STM in CO is neither asked nor waited for, stm: $Z, at: T0,
     forbid: [{STM-182: any}, {STM-14: FA}], until: end, clause: 035/10.8.1.2}
  - {step: 1, title: The driver opens the view, driver: open_data_view,
     expect: &asked [{STM-182: any}, {STM-182: any, stm: $Y}],
     within: 5s, mark: T1, clause: 035/10.8.1.2}
  - {step: 2, title: Y has no values, stm: $Y, send: no_values}
  - step: 3
    title: X answers just in time
    at: T1+9.3s
    send: {message: values, with: {value: P}}
    expect:
      state:
        shows: [{kind: ntc_view, stm: $X, identifier: 1, text: Brake, value: P},
                {kind: ntc_title, stm: $X, text: National data}]
        shows_no: {kind: ntc_view, stm: $Y}
    forbid: [{STM-14: FA, since: T1}, {STM-14: FA, stm: $Y, since: T1}]
    within: 5s
  - {step: 4, title: The driver opens it again, driver: [close_window, open_data_view], expect: *asked, within: 5s,
     clause: 035/10.8.1.2}
  - {step: 5, title: X has another value, send: {message: values, with: {value: G}},
     expect: {state: {shows: {kind: ntc_view, stm: $X, value: G}, shows_no: {kind: ntc_view, stm: $X, value: P}}},
     within: 5s, clause: 035/10.8.1.4}
  - {step: 6, title: Y does not answer, stm: $Y, expect: {STM-14: FA}, within: 15s, clause: 035/10.8.1.5}

end: {stm: CS, stms: {$Y: FA, $Z: CO}}
