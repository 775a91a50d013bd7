format: 1
id: 074-2/7c2.11
title: In 7a.5 to 7a.7, single buttons are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.11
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
  dmi_configurations: {$X: [7a.5, 7a.6, 7a.7], others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, 1, LU0801]
        - [2, 2, LC1202]
        - [3, 3, LL1603]
        - [4, 4, CU2004]
        - [5, 5, CC4005]
        - [6, 6, CL6006]
        - [7, 7, RU0807]
        - [8, 8, RC1208, 5s]
    use: request
    with: {kind: button, number: $number, position: 3, caption: $caption, stays: $stays}
  - step: $step
    title: Each button is shown and removed
    for_each:
      step, number, caption:
        - [9-10, 16, LU2010]
        - [11-12, 32, LC2420]
        - [13-14, 48, LL3230]
        - [15-16, 64, CU2040]
        - [17-18, 80, CC4050]
        - [19-20, 96, CL6060]
        - [21-22, 112, RC1270]
        - [23-24, 128, RL1680]
    use: request_and_withdraw
    with: {kind: button, number: $number, position: 3, caption: $caption}
  - step: $step
    title: One button moves, with its caption
    for_each:
      step, position, stays=0s:
        - [25..31, 1..7]
        - [32, 8, 5s]
    use: request
    with: {kind: button, number: 128, position: $position, caption: RL1680, stays: $stays}
  - step: $step
    title: One button moves, with its icon
    for_each:
      step, position, stays=0s:
        - [33..34, 4..5]
        - [35, 6, 5s]
    use: request
    with: {kind: button, number: 128, position: $position, icon: 40, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
