format: 1
id: extra/data-dmi-limits
title: The DMI shows the longest texts and captions, and stores ten texts
requirements: {onboard: [035/15.1.1.1a, 035/15.1.1.1b, 035/15.1.1.4]}
description: >-
  Each output has the 1.5 s of SUBSET-059 §5.2.7. The longest texts have characters of two bytes. A DMI need not show ten
  texts at once, so the newer ones are deleted until each is the newest.
start: {stm: DA, mode: SN, level: NTC, train: standstill, dmi: open, acknowledgement: none}
parameters: {longest: Die Prüfung der Bremse läuft noch länger, caption: Türen prüfen}

messages:
  text:
    parameters: {number: , words: }
    STM-15: DA
    STM-38: {NID_XMESSAGE: $number, M_XATTRIBUTE: 0000000001b, Q_ACK: 0, X_TEXT: $words}

onboard:
  - {step: 1, title: A text of 40 characters, send: {message: text, with: {number: 11, words: $longest}},
     expect: {appears: {kind: stm_text, text: $longest}}, within: 1.5s, clause: 035/15.1.1.1a}
  - {step: 1, send: {STM-15: DA, STM-39: 11}, expect: {disappears: stm_text}, within: 1.5s, preparatory: true}
  - step: 2
    title: Captions of 12 characters
    send:
      - STM-15: DA
        STM-35: {indicators: [{NID_INDICATOR: 1, NID_INDPOS: 1, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: $caption}]}
      - STM-15: DA
        STM-32: {buttons: [{NID_BUTTON: 1, NID_BUTPOS: 1, NID_ICON: 0, M_BUT_ATTRIB: 1000000001b, X_CAPTION: $caption}]}
    expect: [{appears: {kind: indicator, text: $caption}}, {appears: {kind: button, text: $caption}}]
    within: 1.5s
    clause: 035/15.1.1.1b
  - {step: 3, title: Ten texts, for_each: {number: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]},
     send: {message: text, with: {number: $number, words: Text $number}},
     expect: {appears: {kind: stm_text, text: Text $number}}, within: 1.5s, clause: 035/15.1.1.4}
  - step: 4
    title: Each is still there when the newer ones are gone
    for_each: {number: [10, 9, 8, 7, 6, 5, 4, 3, 2]}
    steps:
      - {send: {STM-15: DA, STM-39: $number}, wait: 1.5s}
      - {hold: {state: {shows: {kind: stm_text, identifier: $number - 1}}}, within: 100ms}
    clause: 035/15.1.1.4
