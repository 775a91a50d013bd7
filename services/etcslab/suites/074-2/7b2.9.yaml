format: 1
id: 074-2/7b2.9
title: In 7a.8, single indicators are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.9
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
    title: Each indicator replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, 1, LU1001]
        - [2, 2, LC1202]
        - [3, 3, LL1403]
        - [4, 4, CC0804]
        - [5, 5, RU1005]
        - [6, 6, RC1206]
        - [7, 7, RL1407]
        - [8, 8, CU1008, 5s]
    use: request
    with: {number: $number, position: 2, caption: $caption, stays: $stays}
  - step: $step
    title: Each indicator is shown and removed
    for_each:
      step, number, caption:
        - [9-10, 9, CC1209]
        - [11-12, 10, CL140A]
        - [13-14, 11, LC200B]
        - [15-16, 12, RC200C]
        - [17-18, 13, CC200D]
        - [19-20, 14, LC400E]
        - [21-22, 15, RC400F]
        - [23-24, 16, CC4010]
    use: request_and_withdraw
    with: {number: $number, position: 2, caption: $caption}
  - step: $step
    title: One indicator moves, with its caption
    for_each:
      step, position, stays=0s:
        - [25..28, 9..12]
        - [29, 13, 5s]
    use: request
    with: {number: 1, position: $position, caption: LU1001, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
