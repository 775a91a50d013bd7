format: 1
id: extra/integrity-by-device
title: The train reports its integrity as a device tells it, and a loss at once
include: [_track.yaml]
requirements: {onboard: [026/3.6.5.1.4d, 026/3.6.5.2.1, 026/3.6.5.2.3, 026/3.6.5.2.4]}
description: No clause limits the time to report a loss. It is given 5 s.
needs: {integrity_device: true}
start: {level: L2, mode: FS, train: moving}

onboard:
  setup: [{use: start_known_train, with: {level: L2}}]
  steps:
    - {step: 1, clause: 026/3.6.5.2.3, wait: 5s, send: plain_group, within: 5s,
       expect: {radio-136: {P0: {Q_LENGTH: confirmed_by_device, L_TRAININT: {min: 200 m}}}}}
    - {step: 2, clause: 026/3.6.5.1.4d, wait: 3s, inputs: {integrity: lost}, within: 5s,
       expect: &lost {radio-136: {P0: {Q_LENGTH: lost}}}}
    - {step: 3, clause: 026/3.6.5.2.3, wait: 3s, send: plain_group, expect: *lost, within: 5s}
