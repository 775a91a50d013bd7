format: 1
id: 074-2/7b2.3
title: In 7a.3, single indicators are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.3
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: 7a.3, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each indicator replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1..2, 1..2, IND1..IND2]
        - [3, 3, IND3, 5s]
    use: request
    with: {number: $number, position: 3, caption: $caption, stays: $stays}
  - step: $step
    title: Each indicator is shown and removed
    for_each:
      step, number, caption:
        - [4-5, 1, IND1]
        - [6-7, 2, IND2]
        - [8-9, 3, IND3]
    use: request_and_withdraw
    with: {number: $number, position: 3, caption: $caption}
  - step: $step
    title: One indicator moves, with its caption
    for_each:
      step, position, stays=0s:
        - [10, 3]
        - [11, 2]
        - [12, 1, 5s]
    use: request
    with: {number: 2, position: $position, caption: IND2, stays: $stays}
  - step: $step
    title: One indicator moves, with its icon
    for_each:
      step, position, stays=0s:
        - [13, 3]
        - [14, 2]
        - [15, 1, 5s]
    use: request
    with: {number: 2, position: $position, icon: 5, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
