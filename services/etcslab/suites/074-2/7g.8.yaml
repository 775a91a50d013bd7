format: 1
id: 074-2/7g.8
title: On a touch screen, the level and the mode are shown in the moved areas C8 and B7
source: SUBSET-074-2-7-g v3.1.0, test case 7g.8
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - A button is released once its press is reported, within the 1.5 s of SUBSET-059 §5.2.6, and not within 500 ms.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
include: [_7.yaml, _7g.yaml]
variants: {mode: [SN, NL]}
needs: {dmi_technology: touch, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: $mode, level: NTC, dmi: open, stm_isolated: false}

onboard:
  - {step: 1-4, use: use_vacated_area,
     with: {kind: button, number: 1, position: 4, caption: But1,
     symbols: {mode_symbol: $mode, level_symbol: NTC, ntc: $X}}}
  - {step: 5-7, use: use_vacated_area,
     with: {kind: indicator, number: 1, position: 15, caption: Ind1,
     symbols: {mode_symbol: $mode, level_symbol: NTC, ntc: $X}}}
  - {step: 8-11, use: use_vacated_area,
     with: {kind: button, number: 2, position: 12, caption: But2,
     symbols: {mode_symbol: $mode, level_symbol: NTC, ntc: $X}}}
  - {step: 12-14, use: use_vacated_area,
     with: {kind: indicator, number: 2, position: 19, caption: Ind2,
     symbols: {mode_symbol: $mode, level_symbol: NTC, ntc: $X}}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged}
