format: 1
id: 074-2/7b3.5
title: In 7a.5 to 7a.7, a set of indicators shows different icons
description: The source also names ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b3.5
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.5, 035/13.4.1.6, 035/13.4.3.3]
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
    title: Each set of icons replaces the one before
    for_each:
      step, icon, stays=0s:
        - [1, [1, 2, 10..13, 20, 21]]
        - [2, [40..44, 1, 2, 10], 5s]
    use: request
    with: {number: 1..8, position: 1..8, icon: $icon, background: white, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
