format: 1
id: extra/handover-contact-time
title: During a handover only the supervising RBC's messages restart T_NVCONTACT
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.16.3.4.1.2]}
description: >-
  T_NVCONTACT is 15 s, and counts from a time stamp that the RBC estimates, so 3 s are allowed either way. The brakes do not
  act. The last message restores the default national values, since an on-board keeps them without power.
needs: {radio_sessions: 2}
start: {level: L2, mode: FS, train: moving}

messages:
  from_old: {radio-24: {}, rbc: 352/1515}
  from_new: {radio-24: {}, rbc: 352/1616}

onboard:
  setup: [{use: start_known_train, with: {level: L2}}]
  steps:
    - {step: 1, drive: {speed: 36 km/h, braking: 0 m/s2}, use: call_accepting_rbc}
    - step: 2
      title: Before the border, only the accepting RBC speaks
      clause: 026/3.16.3.4.1.2
      every: {name: accepting, period: 4s, send: from_new}
      send: {message: contact_time, with: {time: 15, reaction: service_brake}}
      expect: {state: {brake: true}}
      not_before: 12s
      within: 18s
    - {step: 3, title: The old RBC speaks again, preparatory: true, send: from_old,
       every: {name: old, period: 4s, send: from_old}, expect: {state: {brake: false}}, within: 3s}
    - {step: 4, title: The train passes the border, send: {message: transition_group, with: {distance: 0}}, wait: 3s}
    - {step: 5, title: Only the old RBC speaks, clause: 026/3.16.3.4.1.2, stop: accepting, wait: 100ms, send: from_new,
       expect: {state: {brake: true}}, not_before: 12s, within: 18s}
    - {step: 6, preparatory: true, stop: old, expect: {state: {brake: false}}, within: 3s,
       send: {message: contact_time, with: {time: infinite, reaction: no_reaction, rbc: 1616}}}
