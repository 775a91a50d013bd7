format: 1
id: 074-2/7g.10
title: On a touch screen, a level is announced and acknowledged in the moved area C1
source: SUBSET-074-2-7-g v3.1.0, test case 7g.10
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - A button is released once its press is reported, within the 1.5 s of SUBSET-059 §5.2.6, and not within 500 ms.
  - >-
    The steps after the balise group follow the train's place, not the source's times. An on-board may misjudge that place
    (SUBSET-041 §5.3.1.1), so it may pass the border from 540 m to 640 m. The source's 5 s for the order end at 780 m.
  - The source has no starting or end conditions. The start is that of 7g.9, and the end follows from the steps.
  - Message B1 has L_ACKLEVELTR 0, but step 9 wants the request after 100 m. It is 500 m, as in 7g.9.
  - An authority is added to B1. Without one the border would trip the train (SUBSET-026 §4.6.3, condition 39).
  - Step 15 names a message S8, which is S7.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
  - The source only has the request shown after 100 m. It must also not come in the first 50 m (SUBSET-026 §5.10.4.1a).
include: [_7.yaml, _7g.yaml, _7i.yaml]
needs: {dmi_technology: touch, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false, train: moving}
messages:
  B1: {message: level_1_order, with: {distance: 600, acknowledge: 500}}

onboard:
  setup:
    - {use: prepare, with: {x: DA, train: moving, speed: 100, dmi: open}}
  steps:
    - {step: 1-4, use: use_vacated_area,
       with: {kind: button, number: 3, position: 3, caption: But3,
       symbols: {announced_level: none, acknowledgement: none}}}
    - {step: 5-7, use: use_vacated_area,
       with: {kind: indicator, number: 17, position: 17, caption: Ind17,
       symbols: {announced_level: none, acknowledgement: none}}}
    - {step: 8, use: announce_with_acknowledgement, with: {group: B1, level: L1}}
    - {step: 9, use: reach_acknowledgement, with: {level: L1}}
    - {step: 10-11, title: The request stays,
       hold: {state: {announced_level: L1, acknowledgement: level, moved_areas: configured}}, until: clicked,
       clause: 035/13.5.1.1.10}
    - {step: 10, use: show, with: {kind: button, rows: [[3, 3, But3]]}}
    - {step: 11, use: click, with: {number: 3}}
    - {mark: clicked}
    - {step: 12, use: acknowledge_announcement, with: {level: L1}}
    - {step: 14, title: The STM is ordered to CS at the border, at: T1+540m, expect: {STM-14: CS}, until: T1+780m,
       mark: T2, clause: 035/10.3.2.4 B4a}
    - {step: 13, title: The display is that of the new level, at: T2,
       expect: {state: {level_symbol: L1, speed_dial: etcs, moved_areas: none, shows_no: [button, indicator]}},
       within: Ts3c, clause: 035/13.5.1.1.10}
    - {step: 15, title: The STM reports CS, at: T2+3s, send: {STM-15: CS}}
    - {step: 16, title: No brake follows, at: now, hold: {state: {brake: false}}, since: T1, until: T2+10s,
       clause: 026/5.10.4.2}
    - {at: T2+10s}

end: {stm: CS, mode: FS, level: L1, dmi: unchanged, cab: unchanged, stm_isolated: unchanged, train: unchanged}
