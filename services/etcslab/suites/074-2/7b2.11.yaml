format: 1
id: 074-2/7b2.11
title: In 7a.9, single indicators are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.11
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The source does not mention the indicators that earlier steps have left in other positions. They must stay, and are listed
    under `beside`.
  - Many captions, and the results that rest on them, name another font size than 7a.9 gives that identifier. The captions are
    sent as printed, and the size of 7a.9 is expected.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: 7a.9, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each indicator replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, 1, RU0801]
        - [2, 27, RL091B]
        - [3, 53, RC1035]
        - [4, 79, LU144F]
        - [5, 105, LL1669, 5s]
    use: request
    with: {number: $number, position: 21, caption: $caption, stays: $stays}
  - step: $step
    title: Each indicator is shown and removed
    for_each:
      step, number, caption:
        - [6-7, 131, LC2883]
        - [8-9, 157, CU209D]
        - [10-11, 183, CL36B7]
        - [12-13, 209, CC40D1]
        - [14-15, 235, RU26EB]
    use: request_and_withdraw
    with: {number: $number, position: 21, caption: $caption}
  - step: $step
    title: One indicator moves, with its caption
    for_each:
      step, position, stays=0s:
        - [16..20, 1..17 by 4]
        - [21, 21, 5s]
    use: request
    with: {number: 194, position: $position, caption: CC16C2, stays: $stays}
  - step: $step
    title: One indicator moves, with its icon
    for_each:
      step, position, stays=0s:
        - [22, 1]
        - [23..24, 7..8]
        - [25, 19, 5s]
    use: request
    with: {number: 8, position: $position, icon: 41, beside: [[194, 21, CC16C2]], stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
