format: 1
id: 074-2/7c3.9
title: In 7a.9 with soft keys, each button reports its own presses, in any position
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c3.9
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1, 035/13.4.4.2,
            035/13.4.4.3, 035/13.4.4.4]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7, and each report that of its §5.2.6.
  - The source takes 15 s for a button. Here each action follows once the last is reported, and each event comes in a message of
    its own.
  - The source wants the events about as far apart as the driver's actions. Each may be stamped at any time within its 1.5 s.
  - The driver finds a button by its identifier, after its place and caption have been checked. Its look while pressed is not
    checked.
  - The table of 7a.9 links positions 4 and 5 to the keys F5 and F6. F4 and F5 are expected, as in its figure 5 and in 7g.1.
include: [_7c.yaml]
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.9}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button is tried
    for_each:
      step, number, caption:
        - [1-9, [1..8], [B1..B8]]
        - [10-18, [9..16], [B9..B16]]
    use: request_and_press
    with: {number: $number, position: 1..8, caption: $caption}
  - step: 19-27
    title: The buttons are tried in other positions
    use: request_and_press
    with: {number: 16..2 by 2, position: 1..8, caption: POS1..POS8}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
