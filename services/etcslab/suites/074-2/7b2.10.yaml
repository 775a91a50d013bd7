format: 1
id: 074-2/7b2.10
title: In 7a.8, sets of indicators are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.10
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: 7a.8, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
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
  - step: $step
    title: Each set is shown and removed
    for_each:
      step, number, caption:
        - [3-4, [9..16], [CC1209, CL140A, LC200B, RC200C, CC200D, LC400E, RC400F, CC4010]]
        - [5-6, [1..8], [LU1001, LC1202, LL1403, CC0804, RU1005, RC1206, RL1407, CU1008]]
    use: request_and_withdraw
    with: {number: $number, position: 14..21, caption: $caption}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [7, [6..21]]
        - [8, [5..20]]
        - [9, [4..19]]
        - [10, [3..18]]
        - [11, [2..17]]
        - [12, [1..16], 5s]
    use: request
    with:
      number: 1..16
      position: $position
      caption: [LU1001, LC1202, LL1403, CC0804, RU1005, RC1206, RL1407, CU1008, CC1209, CL140A, LC200B, RC200C, CC200D,
                LC400E, RC400F, CC4010]
      stays: $stays

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
