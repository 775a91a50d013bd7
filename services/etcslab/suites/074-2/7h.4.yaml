format: 1
id: 074-2/7h.4
title: What is requested in HS is never shown if the STM fails in place of DA
source: SUBSET-074-2-7-h v3.1.0, test case 7h.4
requirements: {onboard: [035/5.3.1.1, 035/13.2.1.1, 035/13.2.1.2, 035/13.2.1.5]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3. A request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between the requests in HS. Here they are 2 s apart.
  - The emergency brake has the 1 s of SUBSET-059 §5.2.10.1 after the report of FA.
  - >-
    The STM reports FA at least 1 s after the driver's acknowledgement, since the next request waits that long
    (ERA_ERTMS_015560 §5.4.1.9).
  - The source has level 1 for every mode. UN exists only in level 0.
  - Configuration 7a.9 is run too, since neither 7a.1 nor 7a.5 moves an area.
  - The source's text has the attribute bit of group 2 (SUBSET-058 §8.1.50), but calls it group 1. Group 1 is sent.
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
  - {step: 3-7, title: Nothing of the STM is shown or heard, at: T0,
     hold: {state: {shows_no: [button, indicator, stm_text, supervision, sound], stm_texts: none}}, until: end,
     clause: 035/13.2.1.1}
  - {use: approach_with_requests, with: {sounds: $sounds}}
  - {step: 7, at: "max(da_order+3s, border+4s)", use: fail_in_own_level}
  - {step: 7, wait: 2s}

end: {stm: FA, mode: SN, level: NTC, cab: unchanged, stm_isolated: unchanged}
