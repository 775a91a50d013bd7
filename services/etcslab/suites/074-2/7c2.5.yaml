format: 1
id: 074-2/7c2.5
title: In 7a.3, single buttons are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.5
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
include: [_7b.yaml]
variants: {technology: [touch, soft_keys]}
needs:
  dmi_technology: $technology
  dmi_configurations: {$X: 7a.3, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, 1, BUT1]
        - [2, 2, BUT2, 5s]
    use: request
    with: {kind: button, number: $number, position: 1, caption: $caption, stays: $stays}
  - step: $step
    title: Each button is shown and removed
    for_each:
      step, number, caption:
        - [3-4, 1, BUT1]
        - [5-6, 2, BUT2]
    use: request_and_withdraw
    with: {kind: button, number: $number, position: 1, caption: $caption}
  - step: $step
    title: One button moves, with its caption
    for_each:
      step, position, stays=0s:
        - [7, 2]
        - [8, 1, 5s]
    use: request
    with: {kind: button, number: 2, position: $position, caption: BUT2, stays: $stays}
  - step: $step
    title: One button moves, with its icon
    for_each:
      step, position, stays=0s:
        - [9, 2]
        - [10, 1, 5s]
    use: request
    with: {kind: button, number: 2, position: $position, icon: 127, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
