format: 1
id: extra/version-1-handover
title: Each RBC of a handover is addressed in its own version, and the operated version changes at the border
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.5.3.7, 026/3.17.2.8, 026/6.6.3.4.1.1, 026/6.6.3.4.5]}
description: The operated version is read from the header of the general record, which comes every 5 s.
needs: {radio_sessions: 2}
variants: {accepting: [version_1, version_2]}
start: {level: L2, mode: FS, train: moving}

messages:
  operates_1: {record-1: {M_VERSION: {min: 16, max: 31}}}
  operates_2: {record-1: {M_VERSION: {min: 32, max: 47}}}

onboard:
  setup:
    - rbc: {id: {depending_on: $accepting, version_1: 352/1616, version_2: 352/1515}, system_version: 1.1}
    - {use: start_known_train, with: {level: L2}}
  steps:
    - {step: 1, send: {message: transition_order, with: {distance: 9000}}, mark: ordered}
    - step: 1
      when: {accepting: version_1}
      expect:
        - {radio-159: {P3: any}, rbc: 352/1616, system_version: 1, clause: 026/6.6.3.4.1.1}
        - radio-129: {P11: {NID_OPERATIONAL: 1234FFFFh, L_TRAIN: 200 m, M_LOADINGGAUGE: 0, M_AXLELOAD: 20 t}}
          rbc: 352/1616
          system_version: 1
          clause: 026/6.6.3.4.5
      forbid: {radio-154: {}, until: group, clause: 026/3.5.3.7}
      since: ordered
      within: 60s
    - step: 1
      when: {accepting: version_2}
      expect:
        - {radio-159: {P2: any}, rbc: 352/1616, clause: 026/3.5.3.7}
        - {radio-129: {P11: {M_LOADINGGAUGE: 2, M_AXLELOADCAT: 4}}, rbc: 352/1616, clause: 026/6.6.3.4.5}
      since: ordered
      within: 60s
    - {step: 2, wait: 3s, use: announce_near_border}
    - {step: 3, title: The old RBC's version holds up to the border, clause: 026/3.17.2.8, until: group+145m, since: ordered,
       forbid: &new {depending_on: $accepting, version_1: operates_1, version_2: operates_2}}
    - {step: 4, title: The new RBC's holds beyond it, clause: 026/3.17.2.8, at: group+230m, expect: *new, within: 6s}
