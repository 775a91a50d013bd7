format: 1
id: extra/balise-cover-by-driver
title: The driver sets a virtual balise cover, sees it in the data view, and removes it
include: [_covers.yaml]
requirements: {onboard: [026/3.18.6, 026/3.15.9.2, 026/3.15.9.3, 026/3.15.9.5c, 026/4.7.2, 027/4.2.4.28, 027/4.2.4.29]}
description: The cover is for marker 5 of country 1, and would last for one day. The case leaves none behind.
start: {level: L1, mode: SB, train: standstill}

procedures:
  move_off:
    title: The driver ends the start of mission, and drives in SR
    steps: [use: enter_train_data, {use: start_mission, with: {level: L1}}, use: run_at]

onboard:
  - {step: 1, clause: 027/4.2.4.28, driver: {action: set_cover, value: 65605}, within: 3s,
     expect: {record-28: {NID_VBCMK: 5, NID_C: 1, T_VBC: 1}}}
  - {step: 2, clause: 026/4.7.2, driver: open_data_view, within: 3s,
     expect: {state: {shows: {kind: balise_cover, identifier: 65605}}}}
  - {step: 3, driver: close_window, use: move_off, preparatory: true}
  - {step: 3, clause: 026/3.15.9.2, use: is_ignored, with: {marker: 5, text: Covered}}
  - step: 4
    title: Another mission begins
    preparatory: true
    steps:
      - use: stop_train
      - {wait: 6s, power: {onboard: off}}
      - {wait: 5s, use: power_up_onboard}
      - {use: choose_level, with: {level: L1}}
  - {step: 5, clause: 027/4.2.4.29, driver: {action: remove_cover, value: 5121}, within: 3s,
     expect: {record-29: {NID_VBCMK: 5, NID_C: 1}}}
  - {step: 6, use: move_off, preparatory: true}
  - {step: 6, clause: 026/3.15.9.5c, use: is_used, with: {marker: 5, text: Removed}}
