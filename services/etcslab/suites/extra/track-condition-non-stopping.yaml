format: 1
id: extra/track-condition-non-stopping
title: A non-stopping area is shown while a full service brake would leave a part of the train in it
include: [_track.yaml]
requirements: {onboard: [026/5.18.4.2, 026/5.18.4.3, 026/5.18.4.4]}
description: >-
  The area lies 550 m to 650 m past its group, so the front of the train must get to 850 m. The case allows a service brake
  from 0.3 m/s2 after 25 s. That stops the train within 420 m from 36 km/h, and within 90 m from 10 km/h.
start: {level: L1, mode: FS, train: moving}

onboard:
  setup: [use: start_known_train]
  steps:
    - {step: 1, send: {message: area, with: {kind: non_stopping, from: 550, length: 100}}, mark: A}
    - {step: 1, clause: 026/5.18.4.2a, hold: &neither {state: {shows_no: {kind: track_condition, identifier: [10, 11]}}},
       until: A+40m}
    - {step: 2, clause: 026/5.18.4.3, expect: {state: {shows: &announced {kind: track_condition, identifier: 11}}},
       until: A+565m}
    - {step: 3, title: The train crawls out of the area, at: A+565m, drive: {speed: 10 km/h, acceleration: 2 m/s2}}
    - {step: 3, clause: 026/5.18.4.2b, at: A+600m, until: A+705m,
       hold: {state: {shows: {kind: track_condition, identifier: 10}, shows_no: *announced}}}
    - {step: 4, clause: 026/5.18.4.2c, at: A+705m, drive: 36 km/h, expect: *neither, until: A+1000m}
