format: 1
id: extra/text-fixed-language
title: A fixed text is shown in the driver's language
requirements: {onboard: [026/3.12.3.3.1]}
description: The German words are the supplier's, so they need only differ from the English ones.
start: {level: L1, mode: SR, train: standstill}

messages:
  fixed_text:
    balise_group:
      balises:
        - P76: {Q_DIR: nominal, Q_TEXTCLASS: important, Q_TEXTDISPLAY: one_event, D_TEXTDISPLAY: 0 m, T_TEXTDISPLAY: 5 s,
                Q_TEXT: level_crossing_not_protected}
        - {}

onboard:
  - {step: 1, driver: {action: select_language, value: de}, use: run_at}
  - {step: 1, clause: 026/3.12.3.3.1, send: fixed_text, within: 3s,
     expect: {appears: {kind: text, text: {not: &english Level crossing not protected}}}}
  - {step: 2, use: stop_train}
  - {step: 2, wait: 2s, driver: {action: select_language, value: en}, use: run_at}
  - {step: 2, clause: 026/3.12.3.3.1, send: fixed_text, expect: {appears: {kind: text, text: *english}}, within: 3s}
