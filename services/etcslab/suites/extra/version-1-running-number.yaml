format: 1
id: extra/version-1-running-number
title: An RBC of version 1 is told the driver's running number in the train data, and its own is not sent back
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/6.6.3.2.3, 026/6.6.3.4.2, 026/6.6.3.4.3, 026/6.6.3.4.5]}
description: Version 1 lets the filler F stand anywhere in the number. The on-board moves it to the right.
start: {level: L2, mode: FS}

messages:
  numbered_data:
    parameters: {number: any}
    radio-129: {P11: {NID_OPERATIONAL: $number}}
    system_version: 1

onboard:
  setup: [{rbc: {system_version: 1.1}}, {use: prepare, with: {level: L2, mode: FS}}]
  steps:
    - {step: 1, clause: 026/6.6.3.4.2, driver: {action: enter_running_number, value: "4321"}, within: 3s,
       expect: {message: numbered_data, with: {number: 4321FFFFh}}}
    - {step: 2, clause: 026/6.6.3.4.3, wait: 3s, forbid: numbered_data, within: 5s,
       send: {radio-24: {P140: {Q_DIR: both, NID_OPERATIONAL: FF56F78Fh}}, system_version: 1}}
    - {step: 3, title: New train data carry the RBC's number, clause: 026/6.6.3.2.3, within: 5s,
       driver: [open_train_data, {action: validate_train_data, data: {length_m: "210"}}],
       expect: {message: numbered_data, with: {number: 5678FFFFh}}}
