format: 1
id: 074-2/7b2.6
title: In 7a.4, sets of indicators are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.6
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The steps that the source leaves out as "..." continue the pattern of their neighbours.
  - The table of 7a.4 gives its tenth indicator the identifier 1. It must be configured as 10, which this case requests.
include: [_7b.yaml]
variants: {technology: [touch, soft_keys]}
needs:
  dmi_technology: $technology
  dmi_configurations: {$X: 7a.4, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, [1..10], [IND1..IND10]]
        - [2, [11..20], [IND11..IND20], 5s]
    use: request
    with: {number: $number, position: [1..3, 5..11], caption: $caption, stays: $stays}
  - step: $step
    title: Each set is shown and removed
    for_each:
      step, number, caption:
        - [3-4, [11..20], [IND11..IND20]]
        - [5-6, [1..10], [IND1..IND10]]
    use: request_and_withdraw
    with: {number: $number, position: 10..19, caption: $caption}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position:
        - [7, [1..3, 5..19]]
        - [8, [2, 3, 5..19, 1]]
        - [9, [3, 5..19, 1, 2]]
    use: request
    with: {number: 3..20, position: $position, caption: IND3..IND20}
  - step: 10
    title: Only a DMI with soft keys has position 4
    when: {technology: soft_keys}
    use: request
    with: {number: 3..20, position: [4..19, 1, 2], caption: IND3..IND20}
  - step: $step
    title: It moves on
    for_each:
      step, position, stays=0s:
        - [11, [5..19, 1..3]]
        - [12, [6..19, 1..3, 5]]
        - [13, [7..19, 1..3, 5, 6]]
        - [14, [8..19, 1..3, 5..7]]
        - [15, [9..19, 1..3, 5..8]]
        - [16, [10..19, 1..3, 5..9]]
        - [17, [11..19, 1..3, 5..10]]
        - [18, [12..19, 1..3, 5..11]]
        - [19, [13..19, 1..3, 5..12]]
        - [20, [14..19, 1..3, 5..13]]
        - [21, [15..19, 1..3, 5..14]]
        - [22, [16..19, 1..3, 5..15]]
        - [23, [17..19, 1..3, 5..16]]
        - [24, [18, 19, 1..3, 5..17]]
        - [25, [19, 1..3, 5..18], 5s]
    use: request
    with: {number: 3..20, position: $position, caption: IND3..IND20, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
