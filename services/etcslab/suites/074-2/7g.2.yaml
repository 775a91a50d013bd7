format: 1
id: 074-2/7g.2
title: On a touch screen, the moved ETCS buttons open their windows, and the STM's buttons work in their place
source: SUBSET-074-2-7-g v3.1.0, test case 7g.2
requirements: {onboard: [015560/9.2.1.1, 035/13.5.1.1.10]}
deviations:
  - The source gives no time limits. A request has the 1.5 s of SUBSET-059 §5.2.7, and a new ETCS symbol has Ts0.
  - The source leaves 5 s between steps. Here each follows once the last is shown. The ETCS symbols must stay throughout.
  - A button is released once its press is reported, within the 1.5 s of SUBSET-059 §5.2.6, and not within 500 ms.
  - A window has the 2 s of SUBSET-041 §5.2.1.10 to open or close.
  - >-
    The data view asks the STM for its values, which the source leaves out. The STM answers that it has none, so as not to
    fail (SUBSET-035 §10.8.1.5).
  - The source names only the DMI specification. SUBSET-035 §13.5.1.1.10 is listed too, since it defines the moved areas.
include: [_7.yaml, _7g.yaml]
needs: {dmi_technology: touch, dmi_configurations: {$X: 7a.9}}
start: {stm: DA, mode: SN, level: NTC, dmi: open, stm_isolated: false}
parameters:
  steady: [[8, 8, B8], [1, 1, B1], [2, 2, B2], [7, 7, B7]]
  flashing:
    - [8, 8, B8, 0, black, red, slow]
    - [1, 1, B1, 0, black, red, slow]
    - [2, 2, B2, 0, black, red, slow]
    - [7, 7, B7, 0, black, red, slow]

onboard:
  setup:
    - {use: prepare, with: {x: DA, dmi: open}}
    - use: have_no_data_to_view
  steps:
    - {step: 1-3, use: use_vacated_area, with: {kind: indicator, number: 12, position: 12, caption: I12}}
    - {step: 4-9, title: The ETCS buttons are moved, hold: {state: {moved_areas: configured}}, until: T1,
       clause: 035/13.5.1.1.10}
    - {step: 4, use: show, with: {kind: button, rows: $steady}}
    - {step: 5, use: show, with: {kind: button, rows: $flashing}}
    - {step: 6-9, for_each: {number: [8, 1, 2, 7]}, use: click, with: {number: $number}}
    - {mark: T1}
    - {step: 10-11, use: visit_window, with: {window: main, buttons: $flashing}}
    - {step: 12-13, use: visit_window, with: {window: override, buttons: $flashing}}
    - {step: 14-15, use: visit_window, with: {window: data_view, buttons: $flashing}}
    - {step: 16-17, use: visit_window, with: {window: special, buttons: $flashing}}
    - {step: 18-19, use: visit_window, with: {window: settings, buttons: $flashing}}
    - {step: 20, use: remove, with: {kind: button, rows: [[8, 8], [1, 1], [2, 2], [7, 7]]}}
    - {step: 20, hold: {state: {shows_no: [indicator, button], moved_areas: configured}}, within: 2s,
       clause: 035/13.5.1.1.10}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, cab: unchanged, stm_isolated: unchanged}
