format: 1
id: 074-2/7c2.8
title: In 7a.4 with soft keys, sets of buttons are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.8
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The table of 7a.4 gives its tenth button the identifier 1. It must be configured as 10, which this case requests.
include: [_7b.yaml]
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.4, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, [1..6], [BUT1..BUT6]]
        - [2, [7..12], [BUT7..BUT12], 5s]
    use: request
    with: {kind: button, number: $number, position: 1..6, caption: $caption, stays: $stays}
  - step: $step
    title: Each set is shown and removed
    for_each:
      step, number, caption:
        - [3-4, [13..18], [BUT13..BUT18]]
        - [5-6, [15..20], [BUT15..BUT20]]
    use: request_and_withdraw
    with: {kind: button, number: $number, position: 1..6, caption: $caption}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [7, [1..6]]
        - [8, [2..6, 1]]
        - [9, [3..6, 1, 2]]
        - [10, [4..6, 1..3]]
        - [11, [5, 6, 1..4]]
        - [12, [6, 1..5], 5s]
    use: request
    with: {kind: button, number: 15..20, position: $position, caption: BUT15..BUT20, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
