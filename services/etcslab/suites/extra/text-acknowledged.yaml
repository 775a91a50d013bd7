format: 1
id: extra/text-acknowledged
title: The driver acknowledges texts from the RBC, which is told so, and a late acknowledgement brakes the train
requirements:
  onboard: [026/3.12.3.4.3.2, 026/3.12.3.4.7, 026/3.12.3.4.7.1, 026/3.12.3.5.2, 026/3.12.3.5.3, 026/3.14.1.7.5, 026/4.8.3.1,
            027/4.2.4.11]
description: >-
  No clause limits the time of these reactions, so each is given 3 s. Either brake counts as the service brake, since an
  on-board need not have that command (SUBSET-026 §3.13.2.2.7).
start: {level: L2, mode: FS, train: standstill}

messages:
  text:
    parameters: {text: , time: , identifier: , confirm: required, effect: ends_display}
    radio-24:
      M_ACK: 0
      P72:
        {Q_DIR: nominal, Q_SCALE: 1m, Q_TEXTCLASS: important, Q_TEXTDISPLAY: one_event, D_TEXTDISPLAY: 0,
         M_MODETEXTDISPLAY: unlimited, M_LEVELTEXTDISPLAY: unlimited, L_TEXTDISPLAY: unlimited, T_TEXTDISPLAY: $time,
         M_MODETEXTDISPLAY_2: unlimited, M_LEVELTEXTDISPLAY_2: unlimited, Q_TEXTCONFIRM: $confirm,
         Q_CONFTEXTDISPLAY: $effect, Q_TEXTREPORT: 1, NID_TEXTMESSAGE: $identifier, NID_C: 352, NID_RBC: 1515, X_TEXT: $text}

onboard:
  - {step: 1, title: A text asks for an acknowledgement, clause: 026/3.12.3.4.3.2, within: 3s,
     send: {message: text, with: {text: First, time: 600, identifier: 7}},
     expect: {state: {shows: &first {kind: text, text: First}, acknowledgement: text}}}
  - {step: 2, title: Another comes with the same identifier, clause: 026/3.12.3.5.2, within: 3s,
     send: {message: text, with: {text: Repeated, time: 600, identifier: 7}}, forbid: {radio-158: {}}}
  - step: 3
    title: The acknowledgement ends the first, and is reported
    driver: acknowledge
    within: 3s
    expect:
      - {state: {shows_no: *first}, clause: 026/3.12.3.4.3.2}
      - {radio-158: {NID_TEXTMESSAGE: 7}, clause: 026/3.12.3.5.2}
      - {record-11: {M_DRIVERACTIONS: ack_plain_text}, clause: 027/4.2.4.11}
  - {step: 4, title: The other was rejected, clause: 026/3.12.3.5.3, within: 4s,
     hold: {state: {shows_no: {kind: text, text: Repeated}}}}

  - {step: 5, title: The identifier is free again, mark: sent,
     send: {message: text, with: {text: In time, time: 15, identifier: 7, confirm: service_brake, effect: also_needed}}}
  - {step: 5, clause: 026/3.12.3.5.3, within: 3s,
     expect: {state: {shows: &in_time {kind: text, text: In time}, acknowledgement: text}}}
  - {step: 5, clause: 026/3.12.3.5.2, driver: acknowledge, expect: {radio-158: {NID_TEXTMESSAGE: 7}}, within: 3s}
  - {step: 6, title: This text lasts its time and brakes nothing, clause: 026/3.12.3.4.3.2, until: sent+14s,
     hold: {state: {shows: *in_time}}}
  - {step: 6, clause: 026/3.12.3.4.7, at: now, hold: {state: {brake: false}}, until: sent+21s}
  - {step: 6, clause: 026/3.12.3.4.3.2, at: sent+14s, expect: {state: {shows_no: *in_time}}, until: sent+21s}

  - step: 7
    for_each: {brake: [service_brake, emergency_brake]}
    steps:
      - {title: The driver lets a text of 5 s run out, clause: 026/3.12.3.4.7, hold: {state: {brake: false}}, within: 4s,
         wait: 2s, send: {message: text, with: {text: Too late, time: 5, identifier: 8, confirm: $brake}}}
      - clause: 026/3.12.3.4.7
        expect: {state: {brake: true, emergency_brake: {depending_on: $brake, emergency_brake: true, otherwise: any}}}
        within: 7s
      - within: 4s
        hold:
          - {state: {shows: &too_late {kind: text, text: Too late}}, clause: 026/3.12.3.4.7.1}
          - {state: {brake: true}, clause: 026/3.14.1.7.5}
      - driver: acknowledge
        within: 3s
        expect:
          - {state: {shows_no: *too_late}, clause: 026/3.12.3.4.7.1}
          - {state: {brake: false}, clause: 026/3.14.1.7.5}
          - {radio-158: {NID_TEXTMESSAGE: 8}, clause: 026/3.12.3.5.2}
