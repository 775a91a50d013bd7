format: 1
id: extra/track-condition-tunnel
title: A tunnel stopping area is shown on the driver's request, while the train can still stop in it
include: [_track.yaml]
requirements: {onboard: [026/5.18.8.2, 026/5.18.8.3, 026/5.18.8.4, 026/5.18.8.5, 027/4.2.4.11]}
description: >-
  The area lies 300 m to 1000 m past its group. The case allows a service brake from 0.3 m/s2 after 25 s, up to 2 m/s2 at
  once. So the permitted limit lies at most 460 m before the end at 36 km/h, and at least 180 m before it at 72 km/h.
start: {level: L1, mode: FS, train: moving}

onboard:
  setup: [use: start_known_train]
  steps:
    - {step: 1, clause: 026/5.18.8.2, send: {message: area, with: {kind: tunnel_stopping, from: 300, length: 700}}, mark: A,
       hold: &neither {state: {shows_no: {kind: track_condition, identifier: [36, 37]}}}, within: 5s}
    - step: 2
      title: The driver asks for it
      at: A+60m
      driver: toggle_tunnel
      within: 3s
      expect:
        - {state: {shows: {kind: track_condition, identifier: 37, position: {min: 150, max: 270}}}, clause: 026/5.18.8.4}
        - {record-11: {M_DRIVERACTIONS: 39}, clause: 027/4.2.4.11}
    - {step: 3, clause: 026/5.18.8.5, at: A+350m, until: A+450m,
       hold: {state: {shows: {kind: track_condition, identifier: 36}, shows_no: {kind: track_condition, identifier: 37}}}}
    - {step: 4, title: The train is too fast to stop in it, at: A+450m, drive: {speed: 72 km/h, acceleration: 1 m/s2}}
    - {step: 4, clause: 026/5.18.8.3b, at: A+910m, hold: *neither, until: A+950m}
