format: 1
id: 074-2/7g.4
title: On a touch screen, the adhesion symbol is shown in the moved area A4
source: SUBSET-074-2-7-g v3.1.0, test case 7g.4
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - A button is released once its press is reported, within the 1.5 s of SUBSET-059 §5.2.6, and not within 500 ms.
  - >-
    The source's STM-177 has M_ADHESION 1 for slippery rail. It is 0 (SUBSET-026 §7.5.1.60), and has the 1.5 s of
    SUBSET-059 §5.2.10.5.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
include: [_7.yaml, _7g.yaml, _9.yaml]
needs: {dmi_technology: touch, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false, slippery: false}

onboard:
  setup:
    - {use: prepare, with: {x: DA, dmi: open}}
    - use: allow_adhesion_change
  steps:
    - {step: 1-4, use: use_vacated_area,
       with: {kind: button, number: 4, position: 4, caption: But4, symbols: {slippery: false}}}
    - {step: 5-7, use: use_vacated_area,
       with: {kind: indicator, number: 15, position: 15, caption: Ind15, symbols: {slippery: false}}}
    - {step: 8, use: select_slippery_rail}
    - {step: 9-12, use: use_vacated_area,
       with: {kind: button, number: 4, position: 4, caption: But4, symbols: {slippery: true}}}
    - {step: 13-15, use: use_vacated_area,
       with: {kind: indicator, number: 15, position: 15, caption: Ind15, symbols: {slippery: true}}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged}
