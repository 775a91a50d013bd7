format: 1
id: 074-2/7h.1
title: A text that is requested in HS, while another STM is active, is shown from DA to the next border
source: SUBSET-074-2-7-h v3.1.0, test case 7h.1
requirements: {onboard: [035/5.3.1.1, 035/13.2.1.1, 035/13.2.1.2, 035/13.2.1.5, 035/13.1.1.3]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3. A request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each in DA follows once the last is shown.
  - The source gives no time limit for hiding the dial. It has Ts0. The ETCS speed is back within Ts3c.
  - >-
    An authority is added to the border to level 1. Without one the train would be tripped, and not in FS (SUBSET-026
    §4.6.3, condition 39).
  - >-
    The objects have Ts0 to go after the 1.5 s of the order to CS. The STM then reports CS and the driver acknowledges,
    which the source leaves out.
  - The source leaves the configuration of Y open. It has the unified service, which keeps the ETCS layout.
  - The source's texts have the attribute bit of group 2 (SUBSET-058 §8.1.50), but its steps say group 1. Group 1 is sent.
include: [_7.yaml, _7h.yaml, _7i.yaml]
needs: {dmi_configurations: {$X: 7a.2, $Y: 7a.1}}
start: {stms: {$X: {stm: CS, dmi: open}, $Y: {stm: DA, dmi: open}}, mode: SN, level: NTC, ntc: $Y, train: moving,
  stm_isolated: false}

onboard:
  setup:
    - {use: prepare, with: {x: CS, y: DA, train: moving, dmi: open}}
    - {stm: $Y, use: connect_function, with: {function: dmi}}
  steps:
    - {step: 3-6, title: Nothing of the STM is shown or heard before DA, at: T0,
       hold: {state: {shows_no: [button, indicator, stm_text, supervision, sound], stm_texts: none}}, until: da_report,
       clause: 035/13.2.1.1}
    - {step: 1, title: The ETCS layout is kept, at: now,
       hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}, until: border, clause: 035/13.2.1.1}
    - {step: 1, use: announce_ntc}
    - {step: 2, title: X reports HS, at: hs_order+8s, send: {STM-15: HS}}
    - {step: 3, title: X requests a text in HS, at: hs_order+13s, send: text_in_hs}
    - {step: 4, title: The train passes the border, at: T0+18s, send: ntc_border, mark: border}
    - {step: 4, title: Both STMs are told the level, at: border, expect: [ntc_status, {message: ntc_status, stm: $Y}],
       within: 1.5s, clause: 035/10.5.1.1a}
    - {step: 4, title: Y is ordered to CS, at: border, expect: {STM-14: CCS, stm: $Y}, within: 1.5s, mark: cs_order,
       clause: 035/10.3.2.4 A4b}
    - {step: 4, title: The level is to be acknowledged, at: border, expect: {state: {acknowledgement: level}},
       within: 1.5s, clause: 026/5.10.4.1}
    - {step: 5, title: The driver acknowledges the level, at: border+3s, driver: acknowledge}
    - {step: 6, title: "Y reports CS, and X is ordered to DA", at: cs_order+8s, send: {STM-15: CS, stm: $Y},
       expect: {STM-14: DA}, within: 1.5s, mark: da_order, clause: 035/10.3.2.4 A9}
    - {step: 7, title: X reports DA, at: da_order+3s, send: {STM-15: DA}, mark: da_report}
    - {step: 7, at: da_report, use: see_text, with: {text: THIS IS A MESSAGE FROM STM IN HS, clause: 035/13.2.1.5}}
    - {step: 7, title: The dial is hidden, at: da_report, expect: {state: {speed_dial: none, speed: none}}, within: Ts0,
       clause: 035/13.2.1.7}
    - {step: 8, use: change_text}
    - {step: 9, use: leave_for_level_1}

end: {stms: {$X: CS, $Y: {stm: CS, dmi: unchanged}}, mode: FS, level: L1, train: moving, dmi: unchanged, cab: unchanged,
  stm_isolated: unchanged}
