format: 1
id: extra/dmi-rare-requests
title: The DMI serves the requests that the cases of SUBSET-074-2 never make
description: Each request has the 1.5 s of SUBSET-059 §5.2.7.
include: [../074-2/_7.yaml]
requirements: {onboard: [035/13.4.1.1, 035/13.4.1.4, 035/13.4.2.3, 035/13.4.2.4, 035/13.4.5.1, 035/13.4.5.3, 035/13.4.6.2]}
needs: {dmi_configurations: {$X: 7a.1}}
start: {stm: DA, mode: SN, level: NTC, train: standstill, dmi: open, acknowledgement: none}

onboard:
  - step: 1
    title: An indicator and a button of one number are two objects
    clause: 035/13.4.1.1
    steps:
      - {use: show, with: {rows: [[1, 1, IND]]}}
      - {use: show, with: {kind: button, rows: [[1, 1, BUT]]}}
      - {use: still_shown, with: {shown: [[1, 1, IND]], time: 1s}}
  - step: 2
    title: Each changes its colours in its place
    clause: 035/13.4.1.4
    for_each: {kind: [indicator, button]}
    use: show
    with: {kind: $kind, rows: [[1, 1, NEW, 0, white, blue]]}

  - {step: 3, use: show_text, with: {number: 1, text: Deleted, acknowledge: 1}, clause: 035/13.4.2.1}
  - {step: 4, title: A text that waits is deleted, send: {STM-15: DA, STM-39: 1}, clause: 035/13.4.2.3,
     expect: {state: {stm_texts: none, acknowledgement: none}}, within: 1.5s}
  - {step: 5, wait: 2s, use: show_text, with: {number: 2, text: Replaced, acknowledge: 1}, clause: 035/13.4.2.1}
  - {step: 6, title: A text that waits is replaced by one that does not, clause: 035/13.4.2.4,
     send: {STM-15: DA, STM-38: {NID_XMESSAGE: 2, M_XATTRIBUTE: 1, Q_ACK: 0, X_TEXT: Plain}},
     # The pause of 1 s after a request for acknowledgement may follow, ERA_ERTMS_015560 §5.4.1.9.
     expect: {state: {stm_texts: [Plain], acknowledgement: none}}, within: 2.5s}

  - step: 7
    title: A single sound has a pause and tones of different lengths
    clause: 035/13.4.5.1b
    send:
      STM-15: DA
      STM-46:
        sounds:
          - NID_SOUND: 1
            Q_SOUND: once
            segments: [{M_FREQ: 20, T_SOUND: 3}, {M_FREQ: 0, T_SOUND: 5}, {M_FREQ: 30, T_SOUND: 100}]
    expect: {state: {shows: {kind: sound, value: once, tones: [[640, 300], [0, 500], [960, 10000]]}}}
    within: 1.5s
  - {step: 8, title: It is stopped before its end, wait: 2s, clause: 035/13.4.5.3,
     send: {STM-15: DA, STM-46: {sounds: [{NID_SOUND: 1, Q_SOUND: stop, segments: []}]}},
     expect: {state: {shows_no: sound}}, within: 1.5s}

  - step: 9
    title: Speeds are shown to 1 km/h, and a release speed may be high
    clause: 035/13.4.6.2
    use: supervise
    with: {permitted: 138, permitted_style: hook, release: 131, release_style: digital, distance: 500, distance_style: digital}
  - step: 10
    title: A value that is unknown is not shown as a figure
    clause: 035/13.4.6.2
    send:
      STM-15: DA
      STM-43:
        {Q_SCALE: 1m, V_PERMIT: 60, V_TARGET: 0, V_RELEASE: 1023, V_INTERV: 0, D_TARGET: 32767, M_COLOUR_SP: white,
         M_COLOUR_PS: white, M_COLOUR_TS: white, M_COLOUR_RS: white, M_COLOUR_IS: white, Q_DISPLAY_PS: hook,
         Q_DISPLAY_TS: none, Q_DISPLAY_RS: digital, Q_DISPLAY_IS: none, Q_DISPLAY_TD: digital}
    expect: {state: {shows: {kind: supervision, permitted_kmh: 60, release_style: none, distance_style: none}}}
    within: 1.5s

end: {stm: DA, mode: SN}
