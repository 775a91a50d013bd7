format: 1
id: extra/geographical-position
title: The track kilometre is shown on request, and follows each reference from its offset on
requirements: {onboard: [026/3.6.6.1, 026/3.6.6.4.2, 026/3.6.6.5, 026/3.6.6.9, 026/3.6.6.10, 027/4.2.4.11]}
description: >-
  Each range allows for the odometer's error (SUBSET-041 §5.3.1.1), for an antenna up to 12.5 m behind the front, and for a
  display that is 3 s old.
start: {level: L1, mode: SR, train: moving}

messages:
  references:
    balise_group:
      NID_BG: 601
      balises:
        - P79:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_NEWCOUNTRY: 0, NID_BG: 601, D_POSOFF: 0, Q_MPOSITION: same, M_POSITION: 12000,
             references: [{Q_NEWCOUNTRY: 0, NID_BG: 602, D_POSOFF: 100, Q_MPOSITION: opposite, M_POSITION: 5000},
                          {Q_NEWCOUNTRY: 0, NID_BG: 603, D_POSOFF: 0, Q_MPOSITION: same, M_POSITION: end}]}
        - {}
  second_group: {balise_group: {NID_BG: 602, balises: [{}, {}]}}
  third_group: {balise_group: {NID_BG: 603, balises: [{}, {}]}}

onboard:
  - {step: 1, title: The first reference applies at once, send: references, mark: A}
  - {step: 1, clause: 026/3.6.6.1, hold: {state: {shows_no: geographical_position}}, within: 4s}
  - step: 2
    title: The driver asks for the position
    driver: toggle_position
    within: 3s
    expect:
      - {state: {shows: geographical_position}, clause: 026/3.6.6.1}
      - {record-11: {M_DRIVERACTIONS: show_position}, clause: 027/4.2.4.11}
  - {step: 2, clause: 026/3.6.6.5, at: A+80m, until: A+85m,
     hold: {state: {shows: {kind: geographical_position, position: {min: 12055, max: 12110}}}}}
  - {step: 3, title: The second waits for its offset, at: A+90m, send: second_group, mark: B}
  - {step: 3, clause: 026/3.6.6.4.2, at: B, until: B+70m,
     hold: {state: {shows: {kind: geographical_position, position: {min: 12065, max: 12200}}}}}
  - {step: 4, title: It then counts down, clause: 026/3.6.6.10, at: B+170m, until: B+175m,
     hold: {state: {shows: {kind: geographical_position, position: {min: 4895, max: 4960}}}}}
  - step: 5
    title: The driver hides it
    at: B+175m
    driver: toggle_position
    within: 3s
    expect:
      - {state: {shows_no: geographical_position}, clause: 026/3.6.6.1}
      - {record-11: {M_DRIVERACTIONS: hide_position}, clause: 027/4.2.4.11}
  - {step: 6, clause: 026/3.6.6.1, driver: toggle_position, expect: {state: {shows: geographical_position}}, within: 3s}
  - {step: 6, title: The third ends it, clause: 026/3.6.6.9b, send: third_group, within: 3s,
     expect: {state: {shows_no: geographical_position}}}
