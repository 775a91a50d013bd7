format: 1
id: 074-2/7h.9
title: An STM's objects are removed when it regains the DMI channel within 2 s
source: SUBSET-074-2-7-h v3.1.0, test case 7h.9
requirements: {onboard: [035/5.3.1.1, 035/13.2.1.1, 035/13.2.1.2, 035/13.2.1.4, 035/13.2.1.5]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3. A request has the 1.5 s of SUBSET-059 §5.2.7.
  - >-
    The source leaves 5 s between requests. Here those in HS are 2 s apart, and each later one follows once the last is
    shown.
  - The source asks for one of five modes. FS is run.
  - >-
    Step 8 wants the sound to go on. A file that is played once has ended by then, so only the unified service's tones are
    checked.
  - The STM reconnects with STM-1, which the source's message S2 leaves out.
  - Step 8 keeps the display for 2 s, but step 9 ends that after 1 s.
  - >-
    Step 16 comes with the reconnection, which would hide the removal of step 15. So the STM disconnects and reconnects once
    more for it. The new objects must outlast the time-out of 2 s.
  - The source's texts have the attribute bit of group 2 (SUBSET-058 §8.1.50), but its steps say group 1. Group 1 is sent.
include: [_7.yaml, _7h.yaml, _7i.yaml]
variants: {configuration: [7a.1, 7a.5]}
needs: {dmi_configurations: {$X: $configuration}}
start: {stm: CS, mode: FS, level: L1, train: moving, dmi: open, emergency_brake: false, stm_isolated: false}
parameters:
  sounds: {depending_on: $configuration, 7a.1: tones, otherwise: file}

onboard:
  - {step: 3-6, title: Nothing of the STM is shown or heard before DA, at: T0,
     hold: {state: {shows_no: [button, indicator, stm_text, supervision, sound], stm_texts: none}}, until: da_report,
     clause: 035/13.2.1.1}
  - {use: approach_with_requests, with: {sounds: $sounds}}
  - {step: 7, at: now, use: report_da_and_show, with: {sounds: $sounds}}
  - use: reconnect_after_1_s
    with:
      {button: but, indicator: ind, text: THIS IS A MESSAGE FROM STM IN HS, permitted: 40,
        sound: {depending_on: $sounds, tones: once, file: ended}, lost_in: 8, back_in: 9}
  - {step: 10, use: change_captions}
  - {step: 11, use: change_supervision}
  - {step: 12, use: change_text}
  - {step: 13, use: sound_continuously, with: {sounds: $sounds}}
  - use: reconnect_after_1_s
    with:
      {button: BUT, indicator: IND, text: THIS IS A MESSAGE FROM STM IN DA, permitted: 120, sound: continuous,
        lost_in: 14, back_in: 15}
  - {step: 16, title: The STM disconnects once more, close: dmi, wait: 1s}
  - {step: 16, use: connect_function, with: {function: dmi}}
  - {step: 16, use: request_anew, with: {sounds: $sounds, stays: 2s+Ts11}}

end: {stm: DA, mode: SN, level: NTC, dmi: unchanged, emergency_brake: false, cab: unchanged, stm_isolated: unchanged}
