format: 1
id: extra/access-dmi-connection
title: The driver's answers reach the active STM, and its objects go with its DMI connection
include: [_access.yaml]
requirements: {onboard: [035/13.2.1.3, 035/13.2.1.4, 035/13.4.2.2, 035/13.4.4.2, 035/13.4.4.3]}
description: Each output has the 1.5 s that SUBSET-059 §5.2.6 and §5.2.7 give the DMI.
start: {stm: DA, mode: SN, level: NTC, train: standstill, dmi: open, acknowledgement: none}

messages:
  button:
    STM-15: DA
    STM-32: {buttons: [{NID_BUTTON: 7, NID_BUTPOS: 1, NID_ICON: 0, M_BUT_ATTRIB: 1000000001b, X_CAPTION: Free}]}
  question: {STM-15: DA, STM-38: {NID_XMESSAGE: 9, M_XATTRIBUTE: 1000000001b, Q_ACK: 1, X_TEXT: Ready}}

onboard:
  - {step: 1, send: button, expect: {appears: button}, within: 1.5s, preparatory: true}
  - {step: 2, driver: {action: press_button, value: "7"}, within: 1.5s, mark: T2,
     expect: {STM-34: {events: [{NID_BUTTON: 7, Q_BUTTON: 0, T_BUTTONEVENT: {capture: pushed}}]}}, clause: 035/13.4.4.3}
  - {step: 3, at: T2+2s, driver: {action: release_button, value: "7"}, within: 1.5s,
     expect: {STM-34: {events: [{NID_BUTTON: 7, Q_BUTTON: 1, T_BUTTONEVENT: {min: <pushed>+1000}}]}},
     clause: 035/13.4.4.2}
  - {step: 4, send: question, expect: {state: {acknowledgement: text}}, forbid: {STM-40: any}, within: 1.5s,
     clause: 035/13.4.2.2}
  - {step: 5, driver: acknowledge, expect: [{STM-40: {NID_XMESSAGE: 9}}, {state: {acknowledgement: none}}],
     within: 1.5s,
     clause: 035/13.4.2.2}
  - {step: 6, title: The connection is closed, close: dmi, expect: {disappears: button}, not_before: 1.9s, within: 3.5s,
     clause: 035/13.2.1.3}
  - {step: 7, preparatory: true,
     steps: [{use: connect_function, with: {function: dmi}},
             {send: indicator, expect: {appears: indicator}, within: 1.5s}]}
  - {step: 8, title: It is closed again, close: dmi, mark: T1}
  - {step: 8, title: The STM is back in time, at: T1+200ms, send: {message: connection_request, connection: dmi},
     expect: {disappears: indicator}, within: 1.5s, clause: 035/13.2.1.4}
  - {step: 9, send: button, expect: {appears: button}, within: 1.5s, clause: 035/13.2.1.4}
  - {step: 9, title: The old time-out has ended, hold: {state: {shows: button}}, within: 4s, clause: 035/13.2.1.4}
