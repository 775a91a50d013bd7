format: 1
id: 074-2/7h.2
title: What is requested in HS in an ETCS mode is shown from DA to the next border
source: SUBSET-074-2-7-h v3.1.0, test case 7h.2
requirements: {onboard: [035/5.3.1.1, 035/13.2.1.1, 035/13.2.1.2, 035/13.2.1.5]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3. A request has the 1.5 s of SUBSET-059 §5.2.7.
  - >-
    The source leaves 5 s between requests. Here those in HS are 2 s apart, and each later one follows once the last is
    shown.
  - >-
    An authority is added to the border to level 1. Without one the train would be tripped, and not in FS (SUBSET-026
    §4.6.3, condition 39).
  - >-
    The objects have Ts0 to go after the 1.5 s of the order to CS. The STM then reports CS and the driver acknowledges,
    which the source leaves out.
  - The source has level 1 for every mode. UN exists only in level 0.
  - Configuration 7a.9 is run too, since neither 7a.1 nor 7a.5 moves an area.
  - The source's texts have the attribute bit of group 2 (SUBSET-058 §8.1.50), but its steps say group 1. Group 1 is sent.
include: [_7.yaml, _7h.yaml, _7i.yaml]
variants:
  - {mode: [FS, LS, SR, OS, UN], configuration: [7a.1, 7a.5]}
  - {mode: [FS], configuration: [7a.9]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: CS, mode: $mode, level: {depending_on: $mode, UN: L0, otherwise: L1}, train: moving, dmi: open,
  stm_isolated: false}
parameters:
  sounds: {depending_on: $configuration, 7a.1: tones, otherwise: file}

onboard:
  - {step: 3-6, title: Nothing of the STM is shown or heard before DA, at: T0,
     hold: {state: {shows_no: [button, indicator, stm_text, supervision, sound], stm_texts: none}}, until: da_report,
     clause: 035/13.2.1.1}
  - {use: approach_with_requests, with: {sounds: $sounds}}
  - {step: 7, at: now, use: report_da_and_show, with: {sounds: $sounds}}
  - {step: 8, use: change_captions}
  - {step: 9, use: change_supervision}
  - {step: 10, use: change_text}
  - {step: 11, use: sound_continuously, with: {sounds: $sounds}}
  - {step: 12, use: leave_for_level_1}

end: {stm: CS, mode: FS, level: L1, train: moving, dmi: unchanged, cab: unchanged, stm_isolated: unchanged}
