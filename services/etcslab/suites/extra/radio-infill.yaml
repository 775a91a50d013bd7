format: 1
id: extra/radio-infill
title: The train calls the infill unit where the area begins, uses its authority, and signs off at the main signal
include: [_track.yaml, _radio.yaml]
requirements:
  onboard: [026/3.9.3.5, 026/3.9.3.9, 026/3.9.3.10, 026/3.9.3.11, 026/3.9.3.15, 026/3.9.3.16, 027/4.2.4.5, 027/4.2.4.8]
description: >-
  The area begins 150 m past its group, and the main signal stands at 900 m. That leaves 60 s for the call. The signal's own
  group is empty, so a new speed beyond it can come from the infill alone.
needs: {radio_infill: true}
start: {level: L1, mode: FS, train: moving}

messages:
  infill:
    parameters: {speed: }
    radio-37:
      P136: {Q_DIR: nominal, NID_BG: 503}
      P12: {Q_DIR: nominal, V_MAIN: $speed km/h, L_ENDSECTION: 9 km}
    riu: 352/7
  main_signal: {balise_group: {NID_BG: 503, balises: [{}, {}]}}
  end_of_area:
    balise_group:
      balises:
        - P133: {Q_DIR: nominal, Q_RIU: terminate, NID_C: 352, NID_RIU: 7, NID_RADIO: 4900000007FFFFFFh, D_INFILL: 0 m,
                 NID_C_2: 1, NID_BG: 503}
        - {}

onboard:
  setup: [use: start_known_train]
  steps:
    - {step: 1, send: {message: infill_area, with: {from: 150, signal: 900}}, mark: group}
    - {step: 1, clause: 026/3.9.3.5, place: {message: main_signal, at: group+897m},
       forbid: {opened: radio}, until: group+100m}
    - step: 2
      title: The train enters the area
      at: group+100m
      expect:
        - {radio-159: {}, riu: 352/7, clause: 026/3.9.3.5}
        - {radio-153: {NID_C: 1, NID_BG: 503, Q_INFILL: enter, P0: {M_LEVEL: L1}}, riu: 352/7, clause: 026/3.9.3.11}
        - {record-5: {NID_C: 352, NID_RIU: 7}, clause: 027/4.2.4.5}
      until: group+800m
    - {step: 3, clause: 027/4.2.4.8, send: {message: infill, with: {speed: 60}}, within: 3s,
       expect: {record-8: {NID_C: 352, NID_RIU: 7}}}
    - {step: 4, title: It reads the main signal, clause: 026/3.9.3.10, at: group+890m, until: group+950m,
       expect: {radio-153: {NID_BG: 503, Q_INFILL: exit}, riu: 352/7}}
    - {step: 4, clause: 026/3.9.3.9, at: group+950m, hold: {state: {level: L1, permitted_speed: 60 km/h}}, within: 1s}
    - {step: 5, title: Later infill for that signal is ignored, clause: 026/3.9.3.15, within: 3s,
       send: {message: infill, with: {speed: 80}}, hold: {state: {permitted_speed: 60 km/h}}}
    - {step: 6, title: A group ends the session, clause: 026/3.9.3.16, send: end_of_area, within: 5s,
       expect: {radio-156: {}, riu: 352/7}}
