format: 1
id: 074-2/7b2.5
title: In 7a.4, single indicators are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.5
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.5.1.1.3]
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
    title: Each indicator replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1..9, 1..9, IND1..IND9]
        - [10, 10, IND10, 5s]
    use: request
    with: {number: $number, position: 1, caption: $caption, stays: $stays}
  - step: 11-30
    title: Each indicator is shown and removed
    for_each:
      number, caption:
        - [11..20, IND11..IND20]
    use: request_and_withdraw
    with: {number: $number, position: 1, caption: $caption}
  - step: $step
    title: One indicator moves, with its caption
    for_each:
      step, position:
        - [31..33, 1..3]
    use: request
    with: {number: 1, position: $position, caption: IND1}
  - step: 34
    title: Only a DMI with soft keys has position 4
    when: {technology: soft_keys}
    use: request
    with: {number: 1, position: 4, caption: IND1}
  - step: $step
    title: It moves on
    for_each:
      step, position, stays=0s:
        - [35..48, 5..18]
        - [49, 19, 5s]
    use: request
    with: {number: 1, position: $position, caption: IND1, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
