format: 1
id: 074-2/7g.13
title: With soft keys, the override is shown in the area C7 as 7a.9 moves it
source: SUBSET-074-2-7-g v3.1.0, test case 7g.13
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - >-
    Step 4 expects the symbol for an override that the STM activates, which SUBSET-026 §5.8.3.7.1 forbids. So the driver
    selects Override, at a standstill as the default national values demand. The STM's report comes last, and must show no
    symbol.
  - The set-up sends the default national values, which have the 200 m and 60 s that the source asks for.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
include: [_7.yaml, _7g.yaml, _10.yaml]
needs: {dmi_technology: soft_keys, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false, train: moving, override: false}

onboard:
  setup:
    - {use: prepare, with: {x: DA, train: moving, speed: 10, dmi: open}}
    - {send: default_national_values, wait: 2s}
  steps:
    - {step: 1-3, use: use_vacated_area,
       with: {kind: indicator, number: 18, position: 18, caption: Ind18, symbols: {override: false}}}
    - {step: 4, use: activate_override}
    - {step: 5-7, use: use_vacated_area,
       with: {kind: indicator, number: 18, position: 18, caption: Ind18, symbols: {override: true}}}
    - {step: 8, use: let_override_end}
    - {step: 4, use: report_stm_override}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged,
  train: unchanged}
