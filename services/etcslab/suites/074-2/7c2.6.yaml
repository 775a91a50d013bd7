format: 1
id: 074-2/7c2.6
title: In 7a.3, sets of buttons are shown, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.6
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The messages of steps 2 to 6 are printed as S3 to S7. They are taken in their order.
  - The source gives N_ITER as 3 in the message of step 2, which lists 2 buttons. The listed ones are sent.
include: [_7b.yaml]
variants: {technology: [touch, soft_keys]}
needs:
  dmi_technology: $technology
  dmi_configurations: {$X: 7a.3, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1-2
    title: A set is shown and removed
    use: request_and_withdraw
    with: {kind: button, number: [1, 2], position: [1, 2], caption: [BUT1, BUT2]}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [3, [2, 1]]
        - [4, [1, 2], 5s]
    use: request
    with: {kind: button, number: [1, 2], position: $position, caption: [BUT1, BUT2], stays: $stays}
  - step: $step
    title: A set moves, with its icons
    for_each:
      step, position, stays=0s:
        - [5, [2, 1]]
        - [6, [1, 2], 5s]
    use: request
    with: {kind: button, number: [1, 2], position: $position, icon: [127, 128], stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
