format: 1
id: extra/track-condition-radio-hole
title: Silence brakes no train in a radio hole, and its time counts anew from the end of the hole
include: [_track.yaml]
requirements: {onboard: [026/3.16.3.4.1.3, 026/3.12.1.2.1, 026/5.18.5.2, 026/5.18.5.3]}
description: >-
  T_NVCONTACT is 20 s, or 200 m at this speed, and the hole lies 100 m to 400 m past its group. The RBC's last message
  releases the brake and restores the default national values, since an on-board keeps them without power.
start: {level: L2, mode: FS, train: moving}

messages:
  hole:
    radio-24:
      M_ACK: 0
      P68: {Q_DIR: nominal, Q_SCALE: 1m, Q_TRACKINIT: profile, D_TRACKCOND: 100, L_TRACKCOND: 300, M_TRACKCOND: radio_hole}

onboard:
  setup: [{use: start_known_train, with: {level: L2}}]
  steps:
    - {step: 1, use: report_new_group}
    - {step: 1, title: The RBC announces the hole and falls silent,
       send: [hole, {message: contact_time, with: {time: 20, reaction: 1}}]}
    - {step: 1, clause: 026/5.18.5.2, at: now, until: group+55m,
       hold: {state: {shows_no: &symbol {kind: track_condition, identifier: 12}}}}
    - {step: 2, clause: 026/3.16.3.4.1.3, at: now, hold: {state: {brake: false}}, until: group+520m}
    - {step: 2, title: The hole is shown until the rear leaves it, clause: 026/3.12.1.2.1, at: group+130m,
       hold: {state: {shows: *symbol}}, until: group+520m}
    - {step: 3, title: The time runs out after the hole, clause: 026/3.16.3.4.1.3, at: group+520m,
       expect: {state: {brake: true}}, until: group+700m}
    - {step: 4, title: The RBC speaks again, send: {message: contact_time, with: {time: 255, reaction: 2}},
       expect: {state: {brake: false}}, within: 3s, clause: 026/3.14.1.7}
    - {step: 5, clause: 026/5.18.5.3, expect: {state: {shows_no: *symbol}}, until: group+725m}
