format: 1
id: 074-2/7g.19
title: With soft keys, a radio connection that fails is shown in the moved area E1
source: SUBSET-074-2-7-g v3.1.0, test case 7g.19
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - A button is released once its press is reported, within the 1.5 s of SUBSET-059 §5.2.6, and not within 500 ms.
  - The source's times have no unit. They are taken as seconds.
  - >-
    The RBC refuses every call. The failure is due when the 45 s of SUBSET-026 §3.5.7.5 have passed, and it shows that the
    on-board has called.
  - >-
    The description has only the indicator, but the table is that of 7g.20. The table is followed. With soft keys the
    button is at F5, and not in the areas C9 and E1.
  - Configuration 7a.9 moves E1 to x = 338, which is within the moved C8. It is 388, below C9, as this case says.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
include: [_7.yaml, _7g.yaml]
needs: {dmi_technology: soft_keys, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false, train: moving, radio: disconnected}

onboard:
  - {step: 1-4, use: use_vacated_area,
     with: {kind: button, number: 5, position: 5, caption: But5, symbols: {radio_symbol: none}}}
  - {step: 5-7, use: use_vacated_area,
     with: {kind: indicator, number: 16, position: 16, caption: Ind16, symbols: {radio_symbol: none}}}
  - {step: 8, use: order_session, with: {unanswered_for: 44.9s}}
  - {step: 9, use: fail_call}
  - {step: 10-13, use: use_vacated_area,
     with: {kind: button, number: 5, position: 5, caption: But5, symbols: {radio_symbol: failed, acknowledgement: none}}}
  - {step: 14-16, use: use_vacated_area,
     with: {kind: indicator, number: 16, position: 16, caption: Ind16,
     symbols: {radio_symbol: failed, acknowledgement: none}}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged,
  train: unchanged}
