format: 1
id: extra/handover-buffer
title: The accepting RBC's last three messages wait for the border, and the old RBC's are rejected beyond it
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.15.1.3.5, 026/3.15.1.3.6, 026/4.8.5.2, 026/4.8.5.3, 026/4.8.5.5]}
needs: {radio_sessions: 2}
start: {level: L2, mode: FS, train: moving}

messages:
  text:
    parameters: {text: }
    radio-24:
      P72: {Q_DIR: nominal, Q_TEXTCLASS: important, Q_TEXTDISPLAY: one_event, T_TEXTDISPLAY: 60 s, Q_TEXTCONFIRM: none,
            X_TEXT: $text}
    rbc: 352/1616

onboard:
  setup: [{use: start_known_train, with: {level: L2}}]
  steps:
    - {step: 1, steps: [use: call_accepting_rbc, use: announce_near_border]}
    - {step: 2, title: The accepting RBC sends four messages, for_each: {words: [Oldest, Kept]}, wait: 1.5s,
       send: {message: text, with: {text: $words}}}
    - {step: 2, for_each: {limit: [60, 80]}, wait: 1.5s, send: {message: speed_limit, with: {speed: $limit, rbc: 1616}}}
    - {step: 3, title: None is used before the border, clause: 026/3.15.1.3.6, since: group, until: group+145m,
       hold: {state: {permitted_speed: 100 km/h, shows_no: &kept {kind: text, text: Kept}}}}
    - step: 4
      title: The last three are used in their order
      at: group+145m
      expect:
        - {state: {shows: *kept}, clause: 026/4.8.5.2}
        - {state: {permitted_speed: 80 km/h}, clause: 026/4.8.5.5}
      until: group+230m
    - {step: 4, clause: 026/4.8.5.3, forbid: {appears: {kind: text, text: Oldest}}, since: group, within: 3s}
    - {step: 5, title: The old RBC is not obeyed, clause: 026/3.15.1.3.5, within: 3s,
       send: {message: speed_limit, with: {speed: 50}}, hold: {state: {permitted_speed: 80 km/h}}}
    - {step: 6, title: The new one is, clause: 026/3.15.1.3.5, within: 3s,
       send: {message: speed_limit, with: {speed: 70, rbc: 1616}}, expect: {state: {permitted_speed: 70 km/h}}}
