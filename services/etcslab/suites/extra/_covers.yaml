# For the cases of virtual balise covers. A marked group carries a text, which shows whether it was used.
format: 1

messages:
  marked:
    parameters: {marker: , text: }
    balise_group:
      balises:
        - P0: {NID_VBCMK: $marker}
          P72:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TEXTCLASS: important, Q_TEXTDISPLAY: one_event, D_TEXTDISPLAY: 0,
             M_MODETEXTDISPLAY: unlimited, M_LEVELTEXTDISPLAY: unlimited, L_TEXTDISPLAY: unlimited, T_TEXTDISPLAY: 5,
             M_MODETEXTDISPLAY_2: unlimited, M_LEVELTEXTDISPLAY_2: unlimited, Q_TEXTCONFIRM: none, X_TEXT: $text}
        - P0: {NID_VBCMK: $marker}

procedures:
  is_used:
    title: A marked group is used
    parameters: {marker: , text: }
    steps:
      - {at: now+15m, send: {message: marked, with: {marker: $marker, text: $text}}, within: 3s,
         expect: {state: {shows: {kind: text, text: $text}}}}
  is_ignored:
    title: A marked group is ignored
    parameters: {marker: , text: }
    steps:
      - {at: now+15m, send: {message: marked, with: {marker: $marker, text: $text}}, within: 4s,
         hold: {state: {shows_no: {kind: text, text: $text}, brake: false}}}
      - wait: 1s
