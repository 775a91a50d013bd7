format: 1
id: extra/version-1-reports
title: Requests, emergency stop answers and errors are translated for an RBC of version 1
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/6.6.3.3.2, 026/6.6.3.4.5]}
description: >-
  Version 1 has no code for a second missed group in a row, and its code 7 is a safety critical failure. That error brakes the
  train, and at the standstill its track description is deleted. No input can cause a safety critical fault, so the
  translation of that error is not tested.
start: {level: L2, mode: FS, train: moving}

messages:
  conditional_stop:
    parameters: {identity: , distance: }
    radio-15: {NID_EM: $identity, Q_DIR: nominal, D_EMERGENCYSTOP: $distance m}
    system_version: 1
  timed_authority:
    radio-3:
      P15: {Q_DIR: nominal, L_ENDSECTION: 15 km, V_EMA: 40 km/h, T_EMA: 1000 s}
      P57: {Q_DIR: nominal, T_TIMEOUTRQST: 995 s}
  missing_groups:
    radio-24:
      P5:
        {Q_DIR: nominal, D_LINK: 150 m, NID_BG: 601, Q_LINKORIENTATION: nominal, Q_LINKREACTION: no_reaction, Q_LOCACC: 12 m,
         links: [{D_LINK: 150 m, NID_BG: 602, Q_LINKORIENTATION: nominal, Q_LINKREACTION: no_reaction, Q_LOCACC: 12 m}]}

onboard:
  setup: [{rbc: {system_version: 1.1}}, {use: start_known_train, with: {level: L2}}]
  steps:
    - {step: 1, title: A request for a timer tells of no deletion, clause: 026/6.6.3.4.5, send: timed_authority, within: 10s,
       expect: {radio-132: {Q_TRACKDEL: 0}, system_version: 1}}
    - {step: 1, send: {radio-24: {P57: {Q_DIR: nominal}}}, wait: 3s}
    - step: 2
      title: Stops behind the train, beyond its authority and within it
      clause: 026/6.6.3.3.2
      for_each: {"identity, distance, answer": [[1, 0, 1], [2, 16000, 0], [3, 9000, 0]]}
      send: {message: conditional_stop, with: {identity: $identity, distance: $distance}}
      expect: {radio-147: {NID_EM: $identity, Q_EMERGENCYSTOP: $answer}, system_version: 1, clause: 026/6.6.3.4.5}
      within: 3s
    - {step: 3, use: report_new_group}
    - {step: 3, title: A missed group is reported, clause: 026/6.6.3.4.5, send: missing_groups, until: group+250m,
       expect: {radio-136: {P4: {M_ERROR: 0}}, system_version: 1}}
    - {step: 4, title: The second in a row has no code, clause: 026/6.6.3.4.5, until: end,
       forbid: {radio-136: {P4: {M_ERROR: {min: 6}}}, system_version: 1}}
    - {step: 4, preparatory: true, clause: 026/3.16.2.7.1, expect: {state: {brake: true}}, until: group+420m}
    - {step: 5, title: The request tells of the deletion, clause: 026/6.6.3.4.5, drive: 0 km/h, within: 60s,
       expect: {radio-132: {Q_TRACKDEL: 1}, system_version: 1}}
    - {step: 6, title: An unconditional stop, clause: 026/6.6.3.4.5, send: {radio-16: {NID_EM: 4}}, within: 3s,
       expect: {radio-147: {NID_EM: 4, Q_EMERGENCYSTOP: 2}, system_version: 1}}
