format: 1
id: 074-2/7c3.6
title: In 7a.5 to 7a.7, each button reports its own presses, in any position
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c3.6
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
  - Step 10 expects the captions BUT9 to BUT16, but its message has BUT16 to BUT128. Those of the message are expected.
include: [_7c.yaml]
variants: {technology: [touch, soft_keys]}
needs:
  dmi_technology: $technology
  dmi_configurations: {$X: [7a.5, 7a.6, 7a.7]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button is tried
    for_each:
      step, number, caption:
        - [1-9, [1..8], [BUT1..BUT8]]
        - [10-18, [16..128 by 16], [BUT16..BUT128 by 16]]
    use: request_and_press
    with: {number: $number, position: 1..8, caption: $caption}
  - step: 19-27
    title: The buttons are tried in other positions
    use: request_and_press
    with: {number: [128, 96, 64, 32, 8, 6, 4, 2], position: 1..8, caption: POS1..POS8}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
