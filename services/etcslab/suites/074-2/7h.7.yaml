format: 1
id: 074-2/7h.7
title: What is requested in HS in mode NL is shown from DA to the next border
source: SUBSET-074-2-7-h v3.1.0, test case 7h.7
requirements: {onboard: [035/5.3.1.1, 035/13.2.1.1, 035/13.2.1.2, 035/13.2.1.5]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3. A request has the 1.5 s of SUBSET-059 §5.2.7.
  - >-
    The source leaves 5 s between requests. Here those in HS are 2 s apart, and each later one follows once the last is
    shown.
  - Step 10 has the driver asked to acknowledge the level. In NL that must not happen (SUBSET-026 §5.10.4.1.1).
  - The objects have Ts0 to go after the 1.5 s of the order to CS. The STM then reports CS, which the source leaves out.
  - The areas must be moved after step 6, so that step 10 can show that they move back.
  - The source's texts have the attribute bit of group 2 (SUBSET-058 §8.1.50), but its steps say group 1. Group 1 is sent.
include: [_7.yaml, _7h.yaml, _7i.yaml]
needs: {dmi_configurations: {$X: 7a.8}}
start: {stm: CS, mode: NL, level: L1, train: moving, dmi: open, stm_isolated: false}

onboard:
  - {step: 3-5, title: Nothing of the STM is shown or heard before DA, at: T0,
     hold: {state: {shows_no: [button, indicator, stm_text, supervision, sound], stm_texts: none}}, until: da_report,
     clause: 035/13.2.1.1}
  - {step: 1, title: The ETCS layout is kept, at: now,
     hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}, until: border, clause: 035/13.2.1.1}
  - {step: 1, use: announce_ntc}
  - {step: 2, title: The STM reports HS, at: hs_order+8s, send: {STM-15: HS}}
  - {step: 3, at: hs_order+9s, use: request_in_hs, with: {parts: sound}}
  - {step: 4, at: hs_order+11s, use: recolour_in_hs}
  - {step: 5, at: hs_order+13s, use: enter_ntc, with: {mode: NL}}
  - {step: 6, at: now, use: report_da_and_show, with: {parts: sound}}
  - {step: 6, title: The areas are moved, expect: {state: {moved_areas: configured}}, within: Ts3a,
     clause: 035/13.5.1.1.10}
  - {step: 7, use: change_captions}
  - {step: 8, use: change_text}
  - {step: 9, use: sound_continuously}
  - {step: 10, use: leave_for_level_1, with: {mode: NL}}

end: {stm: CS, mode: NL, level: L1, train: moving, dmi: unchanged, cab: unchanged, stm_isolated: unchanged}
