format: 1
id: 074-2/7g.15
title: With soft keys, the STM's brake commands are shown in the moved area C9
source: SUBSET-074-2-7-g v3.1.0, test case 7g.15
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - A brake command has the 1 s of SUBSET-059 §5.2.5 before Ts0 begins.
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
include: [_7.yaml, _7g.yaml]
needs: {dmi_technology: soft_keys, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false, biu: open, emergency_brake: false,
  service_brake: false}

onboard:
  - {step: 1-3, use: use_vacated_area,
     with: {kind: indicator, number: 16, position: 16, caption: Ind16, symbols: {brake_indication: false}}}
  - {step: 4, use: command_brakes, with: {service: apply, shown: true}}
  - {step: 5-7, use: use_vacated_area,
     with: {kind: indicator, number: 16, position: 16, caption: Ind16,
     symbols: {brake_indication: true, acknowledgement: none}}}
  - {step: 8, use: command_brakes, with: {emergency: apply, shown: true}}
  - {step: 9-11, use: use_vacated_area,
     with: {kind: indicator, number: 16, position: 16, caption: Ind16,
     symbols: {brake_indication: true, acknowledgement: none}}}
  - {step: 12, use: command_brakes, with: {emergency: release, service: release, shown: false}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged,
  biu: open, emergency_brake: false, service_brake: false}
