format: 1
id: extra/balise-cover
title: A virtual balise cover hides the groups with its marker, even after power-off, until it is removed or its country ends
include: [_covers.yaml]
requirements: {onboard: [026/3.15.9.3, 026/3.15.9.5, 026/4.8.2.3]}
description: >-
  Each marked group carries a text, which shows whether the group was used. The case removes its covers before it begins,
  in case an earlier run was cut short, and leaves none behind. They would last for one day.
start: {level: L1, mode: SR, train: moving}

messages:
  covers:
    parameters: {order: }
    balise_group:
      balises:
        - packets:
            depending_on: $order
            set:
              - P6: {Q_DIR: nominal, Q_VBCO: set, NID_VBCMK: 5, NID_C: 1, T_VBC: 1}
              - P6: {Q_DIR: nominal, Q_VBCO: set, NID_VBCMK: 6, NID_C: 1, T_VBC: 1}
            remove_5:
              - P6: &remove_5 {Q_DIR: nominal, Q_VBCO: remove, NID_VBCMK: 5, NID_C: 1}
            remove_both:
              - P6: *remove_5
              - P6: {Q_DIR: nominal, Q_VBCO: remove, NID_VBCMK: 6, NID_C: 1}
        - {}
  abroad: {balise_group: {NID_C: 2, balises: [{}, {}]}}

onboard:
  - {step: 1, send: {message: covers, with: {order: remove_both}}}
  - {step: 1, clause: 026/4.8.2.3, use: is_used, with: {marker: 5, text: No cover}}
  - {step: 2, title: Covers 5 and 6 are set, wait: 3s, send: {message: covers, with: {order: set}}}
  - {step: 2, clause: 026/3.15.9.3, use: is_ignored, with: {marker: 5, text: Covered}}
  - {step: 2, clause: 026/3.15.9.3, use: is_used, with: {marker: 7, text: Other marker}}
  - {step: 3, title: Cover 5 is removed, wait: 3s, send: {message: covers, with: {order: remove_5}}}
  - {step: 3, clause: 026/3.15.9.5a, use: is_used, with: {marker: 5, text: Removed}}
  - step: 4
    title: The on-board is switched off and on
    preparatory: true
    steps:
      - use: stop_train
      - {wait: 6s, power: {onboard: off}}
      - {wait: 5s, use: power_up_onboard}
      - {use: reach_mode, with: {mode: SR, level: L1}}
      - use: run_at
  - {step: 4, clause: 026/3.15.9.5, use: is_ignored, with: {marker: 6, text: Kept}}
  - {step: 5, title: The train reads a group of another country, send: abroad}
  - {step: 5, clause: 026/3.15.9.5d, use: is_used, with: {marker: 6, text: Back home}}
