format: 1
id: 074-2/7g.17
title: With soft keys, a radio connection that is set up is shown in the moved area E1
source: SUBSET-074-2-7-g v3.1.0, test case 7g.17
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - The source's times have no unit. They are taken as seconds.
  - >-
    The RBC refuses calls for the first 3 s, so that the empty area can be seen. The connection that follows within 40 s
    shows that the on-board calls.
  - Configuration 7a.9 moves E1 to x = 338, which is within the moved C8. It is 388, below C9, as this case says.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
include: [_7.yaml, _7g.yaml]
needs: {dmi_technology: soft_keys, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false, train: moving, radio: disconnected}

onboard:
  - {step: 1-3, use: use_vacated_area,
     with: {kind: indicator, number: 16, position: 16, caption: Ind16, symbols: {radio_symbol: none}}}
  - {step: 4, use: order_session, with: {unanswered_for: 3s}}
  - {step: 5, use: accept_call}
  - {step: 6-8, use: use_vacated_area,
     with: {kind: indicator, number: 16, position: 16, caption: Ind16,
     symbols: {radio_symbol: up, acknowledgement: none}}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged,
  train: unchanged}
