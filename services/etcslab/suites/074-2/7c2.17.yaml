format: 1
id: 074-2/7c2.17
title: In 7a.9 with soft keys, single buttons are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.17
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The table of 7a.9 links positions 4 and 5 to the keys F5 and F6. F4 and F5 are expected, as in its figure 5 and in 7g.1.
include: [_7b.yaml]
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.9, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, 1, LU0801]
        - [2, 2, RU0802]
        - [3, 3, LC1203]
        - [4, 4, RC1204]
        - [5, 5, LL1605]
        - [6, 6, CU2006]
        - [7, 7, CC4007]
        - [8, 8, CL6008, 5s]
    use: request
    with: {kind: button, number: $number, position: 7, caption: $caption, stays: $stays}
  - step: $step
    title: Each button is shown and removed
    for_each:
      step, number, caption:
        - [9-10, 9, RC1209]
        - [11-12, 10, RL160A]
        - [13-14, 11, LU200B]
        - [15-16, 12, CU200C]
        - [17-18, 13, LC240D]
        - [19-20, 14, LL320E]
        - [21-22, 15, CC400F]
        - [23-24, 16, CL6010]
    use: request_and_withdraw
    with: {kind: button, number: $number, position: 7, caption: $caption}
  - step: $step
    title: One button moves, with its caption
    for_each:
      step, position, stays=0s:
        - [25..31, 1..7]
        - [32, 8, 5s]
    use: request
    with: {kind: button, number: 10, position: $position, caption: RL160A, stays: $stays}
  - step: 33
    title: The button is removed
    use: withdraw
    with: {kind: button, number: 10, position: 8}
  - step: $step
    title: One button moves, with its icon
    for_each:
      step, position, stays=0s:
        - [34..36, 2..4]
        - [37, 5, 5s]
    use: request
    with: {kind: button, number: 8, position: $position, icon: 36, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
