format: 1
id: 074-2/7b2.2
title: On the unified DMI, sets of indicators are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.2
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.10, 035/13.1.1.2, 035/13.1.1.4]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The steps that the source leaves out as "..." continue the pattern of their neighbours.
  - The source lists §13.1.1.2, §13.1.1.4 only for the configuration, which has no steps. This case checks them.
include: [_7b.yaml]
variants: {technology: [touch, soft_keys]}
needs:
  dmi_technology: $technology
  dmi_configurations: {$X: 7a.1, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, [1..18], [IND1..IND18]]
        - [2, [19..36], [IND19..IND36]]
        - [3, [37..54], [IND37..IND54]]
        - [4, [55..72], [IND55..IND72]]
        - [5, [73..90], [IND73..IND90]]
        - [6, [91..108], [IND91..IND108]]
        - [7, [109..126], [IND109..IND126], 5s]
    use: request
    with: {number: $number, position: [1..3, 5..19], caption: $caption, stays: $stays}
  - step: $step
    title: Each set is shown and removed
    for_each:
      step, number, position, caption:
        - [8-9, [127..144], [1..3, 5..19], [IND127..IND144]]
        - [10-11, [145..162], [1..3, 5..19], [IND145..IND162]]
        - [12-13, [163..180], [1..3, 5..19], [IND163..IND180]]
        - [14-15, [181..198], [1..3, 5..19], [IND181..IND198]]
        - [16-17, [199..216], [1..3, 5..19], [IND199..IND216]]
        - [18-19, [217..234], [1..3, 5..19], [IND217..IND234]]
        - [20-21, [235..252], [1..3, 5..19], [IND235..IND252]]
        - [22-23, [253..255], [1..3], [IND253..IND255]]
    use: request_and_withdraw
    with: {number: $number, position: $position, caption: $caption}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position:
        - [24, [1..3, 5..19]]
        - [25, [2, 3, 5..19, 1]]
        - [26, [3, 5..19, 1, 2]]
    use: request
    with: {number: 238..255, position: $position, caption: IND238..IND255}
  - step: 27
    title: Only a DMI with soft keys has position 4
    when: {technology: soft_keys}
    use: request
    with: {number: 238..255, position: [4..19, 1, 2], caption: IND238..IND255}
  - step: $step
    title: It moves on
    for_each:
      step, position, stays=0s:
        - [28, [5..19, 1..3]]
        - [29, [6..19, 1..3, 5]]
        - [30, [7..19, 1..3, 5, 6]]
        - [31, [8..19, 1..3, 5..7]]
        - [32, [9..19, 1..3, 5..8]]
        - [33, [10..19, 1..3, 5..9]]
        - [34, [11..19, 1..3, 5..10]]
        - [35, [12..19, 1..3, 5..11]]
        - [36, [13..19, 1..3, 5..12]]
        - [37, [14..19, 1..3, 5..13]]
        - [38, [15..19, 1..3, 5..14]]
        - [39, [16..19, 1..3, 5..15]]
        - [40, [17..19, 1..3, 5..16]]
        - [41, [18, 19, 1..3, 5..17]]
        - [42, [19, 1..3, 5..18], 5s]
    use: request
    with: {number: 238..255, position: $position, caption: IND238..IND255, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
