format: 1
id: extra/track-condition-outputs
title: The train interface gives the distances to each track condition, from the right end of the train
include: [_track.yaml]
requirements:
  onboard: [026/5.20.1, 026/5.20.2, 026/5.20.3, 026/5.20.4.3, 026/5.20.4.4, 026/5.20.5.4, 026/5.20.5.5, 026/5.20.6.3, 026/5.20.7.4,
            026/5.20.8.4]
description: >-
  Each area lies 200 m to 350 m past the group. While the front is well inside, it has less than 190 m to go, and the rear
  has more than 200 m. When an output begins is the on-board's choice. It must be renewed once in those 10 s.
start: {level: L1, mode: FS, train: moving}

messages:
  areas:
    balise_group:
      balises:
        - P68:
            Q_DIR: nominal
            D_TRACKCOND: 200 m
            L_TRACKCOND: 150 m
            M_TRACKCOND: lower_pantograph
            conditions:
              - {D_TRACKCOND: 0 m, L_TRACKCOND: 150 m, M_TRACKCOND: open_main_switch}
              - {D_TRACKCOND: 0 m, L_TRACKCOND: 150 m, M_TRACKCOND: air_tightness}
              - {D_TRACKCOND: 0 m, L_TRACKCOND: 150 m, M_TRACKCOND: no_regenerative_brake}
        - P39: {Q_DIR: nominal, D_TRACTION: 200 m, M_VOLTAGE: ac_25kv, NID_CTRACTION: 1}
          P40: {Q_DIR: nominal, D_CURRENT: 200 m, M_CURRENT: 500 A}
          P69: {Q_DIR: nominal, D_TRACKCOND: 200 m, L_TRACKCOND: 150 m, M_PLATFORM: 2, Q_PLATFORM: right}

onboard:
  setup: [use: start_known_train]
  steps:
    - {step: 1, title: The train approaches, send: areas, mark: A}
    - step: 1
      at: A
      until: A+230m
      expect:
        - {track_condition: pantograph, to_start: &ahead {min: 0 m, max: 205 m}, clause: 026/5.20.2}
        - {track_condition: main_switch, to_start: *ahead, clause: 026/5.20.3}
        - {track_condition: air_tightness, to_start: *ahead, clause: 026/5.20.4.3}
        - {track_condition: regenerative_brake, to_start: *ahead, clause: 026/5.20.5.4}
    - step: 2
      title: The front is inside
      at: A+230m
      until: A+330m
      expect:
        - {track_condition: pantograph, to_start: &behind {max: 0 m}, to_end: &front {min: 0 m, max: 190 m}, clause: 026/5.20.2}
        - {track_condition: main_switch, to_start: *behind, to_end: *front, clause: 026/5.20.3}
        - {track_condition: air_tightness, to_start: none, to_end: &rear {min: 200 m, max: 390 m}, clause: 026/5.20.4.4}
        - {track_condition: regenerative_brake, to_start: none, to_end: *rear, clause: 026/5.20.5.5}
        - {track_condition: traction_system, to_start: *behind, M_VOLTAGE: 1, NID_CTRACTION: 1, clause: 026/5.20.6.3}
        - {track_condition: current, to_start: *behind, M_CURRENT: 50, clause: 026/5.20.7.4}
        - {track_condition: platform, to_start: *behind, to_end: *front, M_PLATFORM: 2, Q_PLATFORM: 1, clause: 026/5.20.8.4}
