format: 1
id: 074-2/7g.21
title: With soft keys, the local time runs in the moved area G13
source: SUBSET-074-2-7-g v3.1.0, test case 7g.21
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
include: [_7.yaml, _7g.yaml]
needs: {dmi_technology: soft_keys, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false}

onboard:
  - {step: 1-3, use: use_vacated_area,
     with: {kind: indicator, number: 11, position: 11, caption: Ind11, symbols: {clock: true}}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged}
