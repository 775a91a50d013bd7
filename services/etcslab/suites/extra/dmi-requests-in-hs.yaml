format: 1
id: extra/dmi-requests-in-hs
title: What an STM in HS deletes, or loses with its DMI connection, is not shown in DA
description: >-
  The STM has no speed dial, so the case also sees the ETCS speed come back. Each request has the 1.5 s of SUBSET-059
  §5.2.7. The standard gives no limit for the dial or for an order after the driver's start, and each has 5 s.
include: [_access.yaml]
requirements: {onboard: [035/13.2.1.3, 035/13.2.1.5, 035/13.5.1.1.7a]}
needs: {dmi_configurations: {$X: 7a.8}}
start: {stm: HS, mode: SB, level: NTC, train: standstill, train_data: valid, dmi: open}

messages:
  text:
    parameters: {number: , words: }
    STM-15: HS
    STM-38: {NID_XMESSAGE: $number, M_XATTRIBUTE: 1, Q_ACK: 0, X_TEXT: $words}

onboard:
  - {step: 1, send: {message: text, with: {number: 1, words: Lost}}}
  - {step: 2, title: The DMI connection is closed, wait: 1s, close: dmi, mark: T2}
  - {step: 3, at: T2+4s, use: connect_function, with: {function: dmi}, preparatory: true}
  - {step: 4, send: [{message: text, with: {number: 2, words: Deleted}}, {message: text, with: {number: 3, words: Kept}}]}
  - {step: 5, wait: 2s, send: {STM-15: HS, STM-39: 2}}
  - {step: 6, wait: 2s, driver: [start, acknowledge], expect: {STM-14: DA}, within: 5s, preparatory: true}
  - {step: 7, title: It reports DA, send: [{STM-15: DA}, {STM-15: DA, connection: dmi}],
     expect: {appears: {kind: stm_text, text: Kept}, within: 1.5s, clause: 035/13.2.1.5},
     forbid: [{appears: {kind: stm_text, text: Lost}, within: 4s, clause: 035/13.2.1.3},
              {appears: {kind: stm_text, text: Deleted}, within: 4s, clause: 035/13.2.1.5}]}
  - {step: 8, expect: {state: {speed_dial: none}}, within: 5s, clause: 035/13.5.1.1.7b}
  - {step: 9, title: The driver leaves its level, driver: {action: select_level, level: L0}, expect: {STM-14: CS}, within: 5s,
     preparatory: true}
  - {step: 10, title: The ETCS speed is back, send: {STM-15: CS}, expect: {state: {speed_dial: etcs}}, within: 5s,
     clause: 035/13.5.1.1.7a}
