format: 1
id: extra/data-dmi-objects
title: An identifier changes, moves or removes its own object on the DMI, and no other
requirements:
  onboard: [035/13.4.1.4, 035/13.4.2.1, 035/13.4.2.3, 035/13.4.2.4, 035/13.4.3.2, 035/13.4.4.1, 035/13.4.6.4]
description: Each output has the 1.5 s of SUBSET-059 §5.2.6 and §5.2.7.
start: {stm: DA, mode: SN, level: NTC, train: standstill, dmi: open, acknowledgement: none}

messages:
  indicator:
    parameters: {number: , place: , look: 1000000001b, caption: }
    STM-15: DA
    STM-35:
      indicators: [{NID_INDICATOR: $number, NID_INDPOS: $place, NID_ICON: 0, M_IND_ATTRIB: $look, X_CAPTION: $caption}]
  button:
    parameters: {number: , place: , look: 1000000001b, caption: }
    STM-15: DA
    STM-32: {buttons: [{NID_BUTTON: $number, NID_BUTPOS: $place, NID_ICON: 0, M_BUT_ATTRIB: $look,
             X_CAPTION: $caption}]}
  text:
    parameters: {number: , words: , acknowledged: 0}
    STM-15: DA
    STM-38: {NID_XMESSAGE: $number, M_XATTRIBUTE: 0000000001b, Q_ACK: $acknowledged, X_TEXT: $words}
  supervision:
    parameters: {speed: }
    STM-15: DA
    STM-43:
      {Q_SCALE: 1m, V_PERMIT: $speed, V_TARGET: 4, V_RELEASE: 15, V_INTERV: 130, D_TARGET: 900, M_COLOUR_SP: grey,
       M_COLOUR_PS: grey, Q_DISPLAY_PS: hook, M_COLOUR_TS: grey, Q_DISPLAY_TS: hook, M_COLOUR_RS: grey,
       Q_DISPLAY_RS: digital, M_COLOUR_IS: grey, Q_DISPLAY_IS: normal, Q_DISPLAY_TD: digital}

onboard:
  - for_each: {kind: [indicator, button]}
    steps:
      - step: 1
        title: Two objects
        send:
          - {message: $kind, with: {number: 1, place: 1, caption: One}}
          - {message: $kind, with: {number: 2, place: 2, caption: Two}}
        expect:
          state:
            shows:
              - {kind: $kind, stm: $X, identifier: 1, position: 1, attribute: 1000000001b, text: One}
              - &second {kind: $kind, stm: $X, identifier: 2, position: 2, text: Two}
        within: 1.5s
      - step: 2
        title: The first is changed and moved
        send: {message: $kind, with: {number: 1, place: 3, look: 1001010000b, caption: Moved}}
        expect:
          state:
            shows: [{kind: $kind, identifier: 1, position: 3, attribute: 1001010000b, text: Moved}, *second]
            shows_no: {kind: $kind, position: 1}
        within: 1.5s
        clause: 035/13.4.1.4
      - {step: 3, title: It is removed,
         send: {message: $kind, with: {number: 1, place: 3, look: 0000000001b, caption: Moved}},
         expect: {state: {shows: *second, shows_no: {kind: $kind, identifier: 1}}}, within: 1.5s, clause: 035/13.4.1.4}
  - step: 4
    title: Two texts
    send: [{message: text, with: {number: 1, words: First}}, {message: text, with: {number: 2, words: Second}}]
    expect:
      state:
        shows:
          - {kind: stm_text, stm: $X, identifier: 1, attribute: 0000000001b, text: First}
          - &other {kind: stm_text, stm: $X, identifier: 2, text: Second}
        acknowledgement: none
    within: 1.5s
    clause: 035/13.4.2.1
  - {step: 5, title: The first is replaced, send: {message: text, with: {number: 1, words: Third}},
     expect: {state: {shows: [{kind: stm_text, text: Third}, *other], shows_no: {kind: stm_text, text: First}}},
     within: 1.5s, clause: 035/13.4.2.4}
  - {step: 6, title: It is replaced by a question,
     send: &question {message: text, with: {number: 1, words: Ready, acknowledged: 1}},
     expect: {state: {acknowledgement: text}}, within: 1.5s, clause: 035/13.4.2.4}
  - {step: 7, title: That is deleted unanswered, send: {STM-15: DA, STM-39: 1}, forbid: {STM-40: any},
     expect: {state: {shows: *other, shows_no: {kind: stm_text, identifier: 1}, acknowledgement: none}}, within: 1.5s,
     clause: 035/13.4.2.3}
  - {step: 8, title: It is asked again, send: *question, expect: {state: {acknowledgement: text}}, within: 1.5s}
  - {step: 8, title: The other text is deleted, send: {STM-15: DA, STM-39: 2}, hold: {state: {acknowledgement: text}},
     within: 1.5s, clause: 035/13.4.2.3}
  - {step: 9, title: An acknowledged text stays, driver: acknowledge, expect: {STM-40: 1}, within: 1.5s}
  - {step: 9, wait: 1.5s, hold: {state: {shows: {kind: stm_text, text: Ready}, shows_no: *other}}, within: 1s,
     clause: 035/13.4.2.3}
  - {step: 10, title: Supervision information, send: {message: supervision, with: {speed: 120}},
     expect: {state: {shows: {kind: supervision, value: "120"}}}, within: 1.5s, clause: 035/13.4.6.4}
  - {step: 11, title: The latest counts, send: {message: supervision, with: {speed: 85}},
     expect: {state: {shows: {kind: supervision, value: "85"}, shows_no: {kind: supervision, value: "120"}}},
     within: 1.5s, clause: 035/13.4.6.4}
