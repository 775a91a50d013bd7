format: 1
id: 074-2/7g.9
title: With soft keys, a level is announced and acknowledged in the moved area C1
source: SUBSET-074-2-7-g v3.1.0, test case 7g.9
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - >-
    The steps after the balise group follow the train's place, not the source's times. An on-board may misjudge that place
    (SUBSET-041 §5.3.1.1), so it may pass the border from 540 m to 640 m. The source's 5 s for the order end at 780 m.
  - >-
    The source leaves the other STM open. Here it has no speed dial, so that step 7 can show that the dial is not hidden
    yet. It obeys its orders.
  - Step 9 names a message S5, which is S4. The end conditions leave the STM unchanged, but it is in CS.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
  - The source only has the request shown after 100 m. It must also not come in the first 50 m (SUBSET-026 §5.10.4.1a).
include: [_7.yaml, _7g.yaml, _7i.yaml]
needs: {dmi_technology: soft_keys, dmi_configurations: {$X: 7a.9, $Y: [7a.8, 7a.2]}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false, train: moving}
messages:
  B1: {message: ntc_announcement, with: {ntc: $Y, distance: 600, acknowledge: 500}}

onboard:
  setup:
    - {use: prepare, with: {x: DA, y: CS, train: moving, speed: 100, dmi: open}}
    - {stm: $Y, use: obey_orders}
  steps:
    - {step: 1-3, use: use_vacated_area,
       with: {kind: indicator, number: 17, position: 17, caption: Ind17,
       symbols: {announced_level: none, acknowledgement: none}}}
    - {step: 4, use: announce_with_acknowledgement, with: {group: B1, level: NTC, ntc: $Y}}
    - {step: 5, use: reach_acknowledgement, with: {level: NTC, ntc: $Y}}
    - {step: 6, use: acknowledge_announcement, with: {level: NTC, ntc: $Y}}
    - {step: 8, title: The STM is ordered to CS at the border, at: T1+540m, expect: {STM-14: CCS}, until: T1+780m,
       mark: T2, clause: 035/10.3.2.4 A4b}
    - {step: 7, title: The display is that of the new level, at: T2,
       expect: {state: {level_symbol: NTC, ntc: $Y, speed_dial: {not: none}, stms: {$Y: {moved_areas: configured}}}},
       within: Ts3a, clause: 035/13.5.1.1.10}
    - {step: 9, title: The STM reports CS, at: T2+3s, send: {STM-15: CS}}
    - {step: 10, title: No brake follows, at: now, hold: {state: {brake: false}}, since: T1, until: T2+10s,
       clause: 026/5.10.4.2}
    - {at: T2+10s}

end: {stm: CS, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged,
  train: unchanged}
