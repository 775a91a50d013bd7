format: 1
id: 074-2/7c2.16
title: In 7a.8 with a touch screen, sets of buttons are shown, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.16
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
include: [_7b.yaml]
needs:
  dmi_technology: touch
  dmi_configurations: {$X: 7a.8, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: A set is shown
    use: request
    with:
      kind: button
      number: [1..8, 16..128 by 16]
      position: 4..19
      caption: [LU0801, LC1202, LL1603, CU2004, CC4005, CL6006, RU0807, RC1208, LU2010, LC2420, LL3230, CU2040, CC4050,
                CL6060, RC1270, RL1680]
      stays: 5s
  - step: 2
    title: All buttons are removed
    use: withdraw
    with: {kind: button, number: [1..8, 16..128 by 16], position: 4..19}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [3, [3..16, 1, 2]]
        - [4, [2..16, 1]]
        - [5, [1..16], 5s]
    use: request
    with:
      kind: button
      number: [1..8, 16..128 by 16]
      position: $position
      caption: [LU0801, LC1202, LL1603, CU2004, CC4005, CL6006, RU0807, RC1208, LU2010, LC2420, LL3230, CU2040, CC4050,
                CL6060, RC1270, RL1680]
      stays: $stays

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
