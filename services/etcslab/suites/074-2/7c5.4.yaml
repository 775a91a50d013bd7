format: 1
id: 074-2/7c5.4
title: In 7a.5 to 7a.7, a button shows each icon that fits it
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c5.4
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.5, 035/13.4.1.6, 035/13.4.4.1, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: [7a.5, 7a.6, 7a.7], others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: The button takes each icon in turn
    for_each:
      step, icon, stays=0s:
        - [1..2, 1..2]
        - [3..6, 10..13]
        - [7..8, 20..21]
        - [9..11, 30..32]
        - [12..15, 40..43]
        - [16, 44, 5s]
    use: request
    with: {kind: button, number: 128, position: 2, icon: $icon, background: white, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
