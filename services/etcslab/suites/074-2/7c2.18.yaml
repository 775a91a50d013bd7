format: 1
id: 074-2/7c2.18
title: In 7a.9 with soft keys, sets of buttons are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.18
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1, 035/13.4.3.3,
            035/13.5.1.1.4, 035/13.5.1.1.5]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The source gives N_ITER as 24 in messages S7 to S15, which each list 8 buttons. The listed ones are sent.
  - The source lists §13.5.1.1.4, §13.5.1.1.5 only for the configuration, which has no steps. This case checks them.
  - The table of 7a.9 links positions 4 and 5 to the keys F5 and F6. F4 and F5 are expected, as in its figure 5 and in 7g.1.
include: [_7b.yaml]
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.9, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, [1..8], [LU0801, RU0802, LC1203, RC1204, LL1605, CU2006, CC4007, CL6008]]
        - [2, [9..16], [RC1209, RL160A, LU200B, CU200C, LC240D, LL320E, CC400F, CL6010], 5s]
    use: request
    with: {kind: button, number: $number, position: 1..8, caption: $caption, stays: $stays}
  - step: $step
    title: Each set is shown and removed
    for_each:
      step, number, caption:
        - [3-4, [1..8], [LU0801, RU0802, LC1203, RC1204, LL1605, CU2006, CC4007, CL6008]]
        - [5-6, [9..16], [RC1209, RL160A, LU200B, CU200C, LC240D, LL320E, CC400F, CL6010]]
    use: request_and_withdraw
    with: {kind: button, number: $number, position: 1..8, caption: $caption}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [7, [1..8]]
        - [8, [2..8, 1]]
        - [9, [3..8, 1, 2]]
        - [10, [4..8, 1..3]]
        - [11, [5..8, 1..4]]
        - [12, [6..8, 1..5]]
        - [13, [7, 8, 1..6]]
        - [14, [8, 1..7], 5s]
    use: request
    with:
      kind: button
      number: 1..8
      position: $position
      caption: [LU0801, RU0802, LC1203, RC1204, LL1605, CU2006, CC4007, CL6008]
      stays: $stays
  - step: 15
    title: All buttons are removed
    use: withdraw
    with: {kind: button, number: 1..8, position: [8, 1..7]}
  - step: $step
    title: A set moves, with its icons
    for_each:
      step, position, stays=0s:
        - [16, [2..5]]
        - [17, [3..5, 2]]
        - [18, [4, 5, 2, 3]]
        - [19, [5, 2..4], 5s]
    use: request
    with: {kind: button, number: 1..4, position: $position, icon: 34..37, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
