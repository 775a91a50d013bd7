format: 1
id: 074-2/7b2.4
title: In 7a.3, sets of indicators are shown, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.4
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
  - step: 1-2
    title: A set is shown and removed
    use: request_and_withdraw
    with: {number: 1..3, position: 1..3, caption: IND1..IND3}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [3, [3, 1, 2]]
        - [4, [2, 3, 1]]
        - [5, [1..3], 5s]
    use: request
    with: {number: 1..3, position: $position, caption: IND1..IND3, stays: $stays}
  - step: $step
    title: A set moves, with its icons
    for_each:
      step, position, stays=0s:
        - [6, [3, 1, 2]]
        - [7, [2, 3, 1]]
        - [8, [1..3], 5s]
    use: request
    with: {number: 1..3, position: $position, icon: 4..6, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
