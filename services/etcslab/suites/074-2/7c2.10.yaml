format: 1
id: 074-2/7c2.10
title: In 7a.4 with a touch screen, sets of buttons are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.10
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The steps that the source leaves out as "..." continue the pattern of their neighbours.
  - The table of 7a.4 gives its tenth button the identifier 1. It must be configured as 10, which this case requests.
include: [_7b.yaml]
needs:
  dmi_technology: touch
  dmi_configurations: {$X: 7a.4, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: A set is shown
    use: request
    with: {kind: button, number: 1..17, position: 1..17, caption: BUT1..BUT17, stays: 5s}
  - step: 2-3
    title: A set is shown and removed
    use: request_and_withdraw
    with: {kind: button, number: 4..20, position: 1..17, caption: BUT4..BUT20}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [4, [1..17]]
        - [5, [2..17, 1]]
        - [6, [3..17, 1, 2]]
        - [7, [4..17, 1..3]]
        - [8, [5..17, 1..4]]
        - [9, [6..17, 1..5]]
        - [10, [7..17, 1..6]]
        - [11, [8..17, 1..7]]
        - [12, [9..17, 1..8]]
        - [13, [10..17, 1..9]]
        - [14, [11..17, 1..10]]
        - [15, [12..17, 1..11]]
        - [16, [13..17, 1..12]]
        - [17, [14..17, 1..13]]
        - [18, [15..17, 1..14]]
        - [19, [16, 17, 1..15]]
        - [20, [17, 1..16], 5s]
    use: request
    with: {kind: button, number: 4..20, position: $position, caption: BUT4..BUT20, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
