format: 1
id: 074-2/7h.5
title: What is requested in HS during a trip is shown from DA to the next border
source: SUBSET-074-2-7-h v3.1.0, test case 7h.5
requirements: {onboard: [035/5.3.1.1, 035/13.2.1.1, 035/13.2.1.2, 035/13.2.1.5]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3. A request has the 1.5 s of SUBSET-059 §5.2.7.
  - >-
    The source leaves 5 s between requests. Here those in HS are 2 s apart, and each later one follows once the last is
    shown.
  - >-
    An authority is added to the border to level 1. Without one the train would be tripped, and not in FS (SUBSET-026
    §4.6.3, condition 39).
  - >-
    The objects have Ts0 to go after the 1.5 s of the order to CS. The STM then reports CS and the driver acknowledges,
    which the source leaves out.
  - >-
    The source announces the border for 5000 m, yet has the tripped train pass the place of step 6 after 28 s. Here it is
    announced for 1000 m, and the train runs at 60 km/h without effective brakes until it has passed the border group.
  - >-
    The source gives steps 3, 9 and 10 no limits. The trip's brake has the 1 s of SUBSET-041 §5.2.1.1, a request to
    acknowledge has Ts0, and the order to DA has Ts10. The status and the release of the brake have a delay of the case's
    own.
  - The train starts again as soon as step 11 is done.
  - The source's texts have the attribute bit of group 2 (SUBSET-058 §8.1.50), but its steps say group 1. Group 1 is sent.
include: [_7.yaml, _7h.yaml, _7i.yaml]
needs: {dmi_configurations: {$X: 7a.3}}
delays:
  Ts13: {of: onboard, reference: 2s,
    title: From a trip order or its acknowledgement to the ETCS status and the release of the brake}
start: {stm: CS, mode: FS, level: L1, train: moving, dmi: open, train_data: valid, stm_isolated: false}

onboard:
  setup:
    - {use: prepare, with: {x: CS, mode: FS, train: moving, speed: 60, dmi: open}}
    - {drive: {speed: 60 km/h, braking: 0 m/s2}}
  steps:
    - {step: 4-10, title: Nothing of the STM is shown or heard before DA, at: T0,
       hold: {state: {shows_no: [button, indicator, stm_text, supervision, sound], stm_texts: none}}, until: da_report,
       clause: 035/13.2.1.1}
    - {step: 1, title: The ETCS layout is kept, at: now,
       hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}, until: trip_acknowledged,
       clause: 035/13.2.1.1}
    - {step: 1, use: announce_ntc, with: {distance: 1000, acknowledge: 500}}
    - {step: 2, title: The STM reports HS, at: hs_order+8s, send: {STM-15: HS}}
    - {step: 3, title: The train is tripped, at: hs_order+13s, send: signal_at_danger, clause: 026/4.6.3,
       expect: [{state: {emergency_brake: true}, within: 1s}, {state: {mode: TR}, within: 1.5s},
       {STM-5: {M_LEVEL: L1, M_MODESTM: TR}, within: Ts13}]}
    - {step: 4, use: request_in_hs}
    - {step: 5, at: now+2s, use: recolour_in_hs}
    - {step: 6, title: The level is to be acknowledged, at: announced+500m, expect: {state: {acknowledgement: level}},
       within: Ts0, clause: 026/5.10.4.1a}
    - {step: 7, title: The driver acknowledges it, driver: acknowledge}
    - {step: 8, title: The train passes the border, at: now+2s, send: ntc_border,
       expect: {message: ntc_status, with: {mode: TR}}, within: 1.5s, clause: 035/10.5.1.1a}
    - {step: 9, title: The train stops, drive: {speed: 0 km/h, braking: 2 m/s2}, expect: {state: {train: standstill}},
       within: 60s, preparatory: true}
    - {step: 9, title: The trip is to be acknowledged, expect: {state: {acknowledgement: TR}}, within: Ts0,
       clause: 026/5.11.2.2}
    - {step: 10, title: The driver acknowledges it, driver: acknowledge, mark: trip_acknowledged}
    - {step: 10, at: now, expect: [{state: {mode: SN, emergency_brake: false}}, ntc_status], within: Ts13,
       clause: 026/4.6.3}
    - {step: 10, title: The STM is ordered to DA, at: now, expect: {STM-14: DA}, within: Ts10, mark: da_order,
       clause: 035/10.3.2.4 A9}
    - {step: 10, at: now, use: take_stm_layout, with: {within: Ts3b, pointer: any}}
    - {step: 11, at: now, use: report_da_and_show}
    - {step: 12, use: run_at, with: {speed: 40}}
    - {step: 13, use: change_captions}
    - {step: 14, use: change_supervision}
    - {step: 15, use: change_text}
    - {step: 16, use: sound_continuously}
    - {step: 17, use: leave_for_level_1}

end: {stm: CS, mode: FS, level: L1, train: moving, dmi: unchanged, cab: unchanged, stm_isolated: unchanged}
