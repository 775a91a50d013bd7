format: 1
id: extra/text-events
title: A text from a balise group is shown from its start events to its end events
include: [_track.yaml]
requirements:
  onboard: [026/3.12.3.4.2, 026/3.12.3.4.3, 026/3.12.3.4.3.1, 026/3.12.3.4.4, 026/3.12.3.4.6, 027/4.2.4.16, 027/4.2.4.17,
            027/4.2.4.18, 027/4.2.4.19]
description: The words of a fixed text depend on the driver's language, so only its records are checked.
start: {level: L1, mode: SR, train: moving}

messages:
  fixed_text:
    balise_group:
      balises:
        - P76:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TEXTCLASS: auxiliary, Q_TEXTDISPLAY: one_event, D_TEXTDISPLAY: 0,
             M_MODETEXTDISPLAY: unlimited, M_LEVELTEXTDISPLAY: unlimited, L_TEXTDISPLAY: 2000, T_TEXTDISPLAY: 10,
             M_MODETEXTDISPLAY_2: unlimited, M_LEVELTEXTDISPLAY_2: unlimited, Q_TEXTCONFIRM: none,
             Q_TEXT: level_crossing_not_protected}
        - {}

onboard:
  setup: [{use: prepare, with: {level: L1, mode: SR, train: moving, speed: 30}}]
  steps:
    - {step: 1, title: A text from 100 m to 200 m or for 1000 s, mark: placed,
       send: {message: text_group, with: {text: By place, from: 100, length: 100, time: 1000}}}
    - {step: 1, clause: 026/3.12.3.4.2, at: placed, until: placed+70m,
       hold: {state: {shows_no: &by_place {kind: text, text: By place}}}}
    - step: 1
      at: placed+70m
      until: placed+135m
      expect:
        - {state: {shows: *by_place}, clause: 026/3.12.3.4.2}
        - {record-18: {X_TEXT: By place}, clause: 027/4.2.4.18}
    - {step: 1, clause: 026/3.12.3.4.3, at: placed+135m, hold: {state: {shows: *by_place}}, until: placed+170m}
    - step: 1
      at: placed+170m
      until: placed+240m
      expect:
        - {state: {shows_no: *by_place}, clause: 026/3.12.3.4.3}
        - {record-19: {X_TEXT: By place}, clause: 027/4.2.4.19}

    - {step: 2, title: A fixed text for 10 s or for 2 km, at: placed+240m, send: fixed_text, mark: fixed}
    - {step: 2, clause: 027/4.2.4.16, at: fixed,
       expect: {record-16: {Q_TEXT: level_crossing_not_protected}, since: fixed-1s},
       within: 3s}
    - {step: 2, clause: 027/4.2.4.17, at: fixed, expect: {record-17: {Q_TEXT: level_crossing_not_protected}},
       not_before: 9s, within: 16s}

    - {step: 3, title: A text for 30 m and for 15 s, at: fixed+20m, mark: timed,
       send: {message: text_group, with: {text: By both, events: all_events, length: 30, time: 15}}}
    - {step: 3, clause: 026/3.12.3.4.3.1, at: timed+3s, until: timed+14s,
       hold: {state: {shows: &by_both {kind: text, text: By both}}}}
    - {step: 3, clause: 026/3.12.3.4.3, at: timed+14s, expect: {state: {shows_no: *by_both}}, until: timed+21s}

    - {step: 4, title: A text until SR is left, send: {message: text_group, with: {text: In SR, leaving: SR}}}
    - {step: 4, title: A text for level 2, at: now+15m,
       send: {message: text_group, with: {text: In level 2, events: all_events, in_level: L2, length: 2000}}}
    - {step: 4, title: A text for FS in the next 30 m, at: now+15m,
       send: {message: text_group, with: {text: Too late, events: all_events, in_mode: FS, length: 30}}}
    - {step: 4, title: A text for FS in the next 250 m, at: now+15m, mark: last,
       send: {message: text_group, with: {text: In FS, events: all_events, in_mode: FS, length: 250}}}
    - step: 4
      at: last
      until: last+140m
      hold:
        - {state: {shows: &in_sr {kind: text, text: In SR}}, clause: 026/3.12.3.4.3}
        - {state: {shows_no: &in_fs {kind: text, text: In FS}}, clause: 026/3.12.3.4.3.1}
    - step: 4
      at: last
      until: last+290m
      hold:
        - {state: {shows_no: {kind: text, text: In level 2}}, clause: 026/3.12.3.4.2}
        - {state: {shows_no: {kind: text, text: Too late}}, clause: 026/3.12.3.4.4}
    - {step: 5, title: FS begins, at: last+140m, send: balise_authority, expect: {state: {mode: FS}}, within: 3s,
       preparatory: true}
    - step: 5
      at: now
      until: last+200m
      expect:
        - {state: {shows: *in_fs}, clause: 026/3.12.3.4.2}
        - {state: {shows_no: *in_sr}, clause: 026/3.12.3.4.3}
    - {step: 6, title: The 250 m count from the text's own start, clause: 026/3.12.3.4.6, at: last+200m,
       hold: {state: {shows: *in_fs}}, until: last+215m}
    - {step: 6, clause: 026/3.12.3.4.6, at: last+215m, expect: {state: {shows_no: *in_fs}}, until: last+290m}
