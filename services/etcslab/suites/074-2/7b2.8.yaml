format: 1
id: 074-2/7b2.8
title: In 7a.5 to 7a.7, sets of indicators are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.8
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.3.3]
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
    title: Each set replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, [1..8], [LU1001, LC1202, LL1403, CC0804, RU1005, RC1206, RL1407, CU1008]]
        - [2, [9..16], [CC1209, CL140A, LC200B, RC200C, CC200D, LC400E, RC400F, CC4010], 5s]
    use: request
    with: {number: $number, position: 1..8, caption: $caption, stays: $stays}
  - step: 3
    title: All indicators are removed
    use: withdraw
    with: {number: 9..16, position: 1..8}
  - step: 4-5
    title: A set is shown and removed
    use: request_and_withdraw
    with: {number: 1..8, position: 1..8, caption: [LU1001, LC1202, LL1403, CC0804, RU1005, RC1206, RL1407, CU1008]}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [6, [1..8]]
        - [7, [2..8, 1]]
        - [8, [3..8, 1, 2]]
        - [9, [4..8, 1..3]]
        - [10, [5..8, 1..4]]
        - [11, [6..8, 1..5]]
        - [12, [7, 8, 1..6]]
        - [13, [8, 1..7], 5s]
    use: request
    with:
      number: 2..16 by 2
      position: $position
      caption: [LC1202, CC0804, RC1206, CU1008, CL140A, RC200C, LC400E, CC4010]
      stays: $stays
  - step: $step
    title: A set moves, with its icons
    for_each:
      step, position, stays=0s:
        - [14, [1..8]]
        - [15, [2..8, 1]]
        - [16, [3..8, 1, 2]]
        - [17, [4..8, 1..3]]
        - [18, [5..8, 1..4]]
        - [19, [6..8, 1..5]]
        - [20, [7, 8, 1..6]]
        - [21, [8, 1..7], 5s]
    use: request
    with: {number: 2..16 by 2, position: $position, icon: [1, 2, 10..13, 20, 21], stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
