format: 1
id: 074-2/7c3.4
title: In 7a.4 with soft keys, each button reports its own presses, in any position
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c3.4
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
  - The source does not mention the buttons that earlier steps have left in other positions. They must stay, and are listed
    under `beside`.
  - The table of 7a.4 gives its tenth button the identifier 1. It must be configured as 10, which this case requests.
include: [_7c.yaml]
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.4}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button is tried
    for_each:
      step, number, position, caption, beside=none:
        - [1-7, [1..6], [1..6], [BUT1..BUT6]]
        - [8-14, [7..12], [1..6], [BUT7..BUT12]]
        - [15-21, [13..18], [1..6], [BUT13..BUT18]]
        - [22-24, [19, 20], [1, 2], [BUT19, BUT20], [[15..18, 3..6, BUT15..BUT18]]]
    use: request_and_press
    with: {number: $number, position: $position, caption: $caption, beside: $beside}
  - step: 25-31
    title: The buttons are tried in other positions
    use: request_and_press
    with: {number: 20..5 by 3, position: 1..6, caption: POS1..POS6}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
