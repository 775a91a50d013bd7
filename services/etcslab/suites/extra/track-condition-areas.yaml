format: 1
id: extra/track-condition-areas
title: Track conditions are shown and given to the train, from the right end of the train at each end of their area
include: [_track.yaml]
requirements:
  onboard: [026/3.12.1.2.1, 026/5.18.2.2, 026/5.18.2.3, 026/5.18.2.5, 026/5.18.2.6, 026/5.18.3.3, 026/5.18.3.4, 026/5.18.3.5,
            026/5.18.6.2, 026/5.18.6.3, 026/5.18.6.4, 026/5.18.6.5, 026/5.18.7.4, 026/5.18.7.5, 026/5.18.9.2, 026/5.18.9.3,
            026/5.18.10.5, 026/5.18.10.6, 026/5.20.2, 026/5.20.3, 026/5.20.4, 026/5.20.5, 026/5.20.6, 034/2.4.3.2]
description: >-
  A DMI has room for three symbols, so the train passes three conditions at a time. Each area lies 200 m to 350 m past its
  group. An identifier is the number of a symbol TCnn. Where an action may be automatic or manual, both symbols count.
  How early a condition is announced is the on-board's choice. What the train is told is read from the juridical records.
start: {level: L1, mode: FS, train: moving}

messages:
  first_areas:
    balise_group:
      balises:
        - P68:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_TRACKCOND: 200, L_TRACKCOND: 150,
             M_TRACKCOND: lower_pantograph,
             conditions: [{D_TRACKCOND: 0, L_TRACKCOND: 150, M_TRACKCOND: air_tightness},
                          {D_TRACKCOND: 0, L_TRACKCOND: 150, M_TRACKCOND: sound_horn}]}
        - {}
  second_areas:
    balise_group:
      balises:
        - P68:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_TRACKCOND: 200, L_TRACKCOND: 150,
             M_TRACKCOND: open_main_switch,
             conditions: [{D_TRACKCOND: 0, L_TRACKCOND: 150, M_TRACKCOND: no_regenerative_brake}]}
          P39: {Q_DIR: nominal, Q_SCALE: 1m, D_TRACTION: 200, M_VOLTAGE: ac_25kv, NID_CTRACTION: 1}
        - {}

onboard:
  setup: [use: start_known_train]
  steps:
    - {step: 1, title: The train reads the first areas, send: first_areas, mark: A}
    - {step: 1, title: Only an STM's orders move these outputs, clause: 034/2.4.3.2, at: A, until: end,
       hold: {state: {pantograph_lowered: false, air_flaps_closed: false, main_switch_open: false}}}
    - {step: 1, clause: 026/5.18.2.3, at: A, until: A+145m,
       hold: {state: {shows_no: &lowered {kind: track_condition, identifier: 1}}}}
    - {step: 1, clause: 026/5.18.9.2, at: A, until: A+125m,
       hold: {state: {shows_no: &horn {kind: track_condition, identifier: 35}}}}
    - step: 1
      at: A
      until: A+230m
      expect:
        - {state: {shows: &lower {kind: track_condition, identifier: [2, 3]}}, clause: 026/5.18.2.2}
        - {state: {shows: {kind: track_condition, identifier: [19, 21]}}, clause: 026/5.18.6.2}
    - {step: 1, clause: 026/5.20.2, use: train_is_told, with: {from: A, type: lower_pantograph, end: front}}
    - {step: 1, clause: 026/5.20.4, use: train_is_told, with: {from: A, type: air_tightness, end: rear}}
    - {step: 2, title: The horn is due 4 s ahead, clause: 026/5.18.9.2, at: A+205m, hold: {state: {shows: *horn}},
       until: A+310m}
    - {step: 2, title: The front is inside, clause: 026/5.18.2.3, at: A+230m, until: A+330m,
       hold: {state: {shows: *lowered, shows_no: [*lower, &raise {kind: track_condition, identifier: [4, 5]}]}}}
    - {step: 2, clause: 026/3.12.1.2.1, at: A+230m, until: A+530m,
       hold: {state: {shows: &closed {kind: track_condition, identifier: 19},
                      shows_no: {kind: track_condition, identifier: [20, 21, 22]}}}}
    - step: 2
      title: The front has less than 200 m to go and the rear more, in whichever scale
      for_each: {scale: [10cm, 1m, 10m]}
      at: A+230m
      until: A+330m
      forbid:
        - clause: 026/5.20.2
          record-45:
            Q_SCALE_2: $scale
            conditions:
              contains:
                - M_TRACKCOND_TI: lower_pantograph
                  D_MINSFE_TO_END: {min: {depending_on: $scale, 10cm: 2000, 1m: 200, 10m: 20}}
        - clause: 026/5.20.4
          record-45:
            Q_SCALE_2: $scale
            conditions:
              contains:
                - M_TRACKCOND_TI: air_tightness
                  D_MINSRE_TO_END: {max: {depending_on: $scale, 10cm: 1900, 1m: 190, 10m: 19}}
    - {step: 3, title: The front has left, clause: 026/5.18.9.3, at: A+405m, hold: {state: {shows_no: *horn}},
       until: A+530m}
    - {step: 3, clause: 026/5.18.2.5, at: A+445m, hold: {state: {shows: *raise, shows_no: *lowered}}, until: A+580m}
    - {step: 4, title: The rear leaves, clause: 026/5.18.6.4, at: A+530m, until: A+670m, mark: opened,
       expect: {state: {shows: &open {kind: track_condition, identifier: [20, 22]}, shows_no: *closed}}}
    - {step: 4, clause: 026/5.18.6.5, at: opened, hold: {state: {shows: *open}}, within: 3s}
    - step: 4
      at: opened+3s
      until: A+720m
      expect:
        - {state: {shows_no: *raise}, clause: 026/5.18.2.6}
        - {state: {shows_no: *open}, clause: 026/5.18.6.5}
    - {step: 4, clause: 026/5.20.2, use: train_is_not_told, with: {from: A+670m, type: lower_pantograph}}
    - {step: 4, clause: 026/5.20.4, use: train_is_not_told, with: {from: A+670m, type: air_tightness}}

    - {step: 5, title: The train reads the second areas, at: A+720m, send: second_areas, mark: B}
    - {step: 5, clause: 026/5.20.3, use: train_is_told, with: {from: B, type: open_main_switch, end: front}}
    - {step: 5, clause: 026/5.20.5, use: train_is_told, with: {from: B, type: no_regenerative_brake, end: rear}}
    - {step: 5, clause: 026/5.20.6, at: B, until: B+230m,
       expect: {record-45: {conditions: {contains: [{M_TRACKCOND_TI: traction_change, M_VOLTAGE: ac_25kv,
                                                     NID_CTRACTION: 1}]}}}}
    - {step: 6, title: The front is inside, clause: 026/5.18.3.3, at: B+230m, until: B+330m,
       hold: {state: {shows: &neutral {kind: track_condition, identifier: 6},
                      shows_no: {kind: track_condition, identifier: [7, 8, 9]}}}}
    - {step: 6, clause: 026/5.18.7.4, at: B+230m, until: B+530m,
       hold: {state: {shows: &regenerative {kind: track_condition, identifier: 17},
                      shows_no: {kind: track_condition, identifier: 18}}}}
    - {step: 6, clause: 026/5.18.10.5, at: B+230m, until: B+430m,
       hold: {state: {shows: &traction {kind: track_condition, identifier: 25},
                      shows_no: {kind: track_condition, identifier: 26}}}}
    - {step: 7, title: The front has left, clause: 026/5.18.3.4, at: B+445m, until: B+580m,
       hold: {state: {shows: &neutral_end {kind: track_condition, identifier: [8, 9]}, shows_no: *neutral}}}
    - {step: 8, title: The rear leaves, clause: 026/5.18.7.5, at: B+530m, expect: {state: {shows_no: *regenerative}},
       until: B+670m}
    - {step: 8, clause: 026/5.18.10.6, at: B+550m, hold: {state: {shows_no: *traction}},
       within: 1s}
    - {step: 8, clause: 026/5.18.3.5, at: B+580m, expect: {state: {shows_no: *neutral_end}}, until: B+720m}

procedures:
  train_is_told:
    title: The distances to an area's start and end are given, with their signs
    # A powerless section ends for the `front` end, and its start is given until the rear end has passed it.
    parameters: {from: , type: , end: }
    steps:
      - {when: {end: front}, at: $from, until: $from+670m, expect: [
          {record-45: {conditions: {contains: [{M_TRACKCOND_TI: $type, D_MAXSFE_TO_START: {min: 1},
                                                D_MINSFE_TO_END: {min: 1}}]}}},
          {record-45: {conditions: {contains: [{M_TRACKCOND_TI: $type, D_MAXSFE_TO_START: {min: -32767, max: -1},
                                                D_MINSFE_TO_END: {min: 1}}]}}},
          {record-45: {conditions: {contains: [{M_TRACKCOND_TI: $type, D_MAXSFE_TO_START: not_relevant,
                                                D_MINSFE_TO_END: {max: -1}}]}}}]}
      - {when: {end: rear}, at: $from, until: $from+670m, expect: [
          {record-45: {conditions: {contains: [{M_TRACKCOND_TI: $type, D_MAXSFE_TO_START: {min: 1},
                                                D_MINSRE_TO_END: {min: 1}}]}}},
          {record-45: {conditions: {contains: [{M_TRACKCOND_TI: $type, D_MAXSFE_TO_START: not_relevant,
                                                D_MINSRE_TO_END: {min: 1}}]}}}]}

  train_is_not_told:
    title: The area is no longer given
    parameters: {from: , type: }
    steps:
      - {at: $from, forbid: {record-45: {conditions: {contains: [{M_TRACKCOND_TI: $type}]}}}, until: end}
