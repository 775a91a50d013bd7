format: 1
id: 074-2/7c2.7
title: In 7a.4 with soft keys, single buttons are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.7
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
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.4, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1..9, 1..9, BUT1..BUT9]
        - [10, 10, BUT10, 5s]
    use: request
    with: {kind: button, number: $number, position: 1, caption: $caption, stays: $stays}
  - step: 11-30
    title: Each button is shown and removed
    for_each:
      number, caption:
        - [11..20, BUT11..BUT20]
    use: request_and_withdraw
    with: {kind: button, number: $number, position: 1, caption: $caption}
  - step: $step
    title: One button moves, with its caption
    for_each:
      step, position, stays=0s:
        - [31..35, 1..5]
        - [36, 6, 5s]
    use: request
    with: {kind: button, number: 1, position: $position, caption: BUT1, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
