format: 1
id: 074-2/7c3.5
title: In 7a.4 with a touch screen, each button reports its own presses, in any position
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c3.5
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
  dmi_technology: touch
  dmi_configurations: {$X: 7a.4}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button is tried
    for_each:
      step, number, position, caption, beside=none:
        - [1-18, [1..17], [1..17], [BUT1..BUT17]]
        - [19-22, [18..20], [1..3], [BUT18..BUT20], [[4..17, 4..17, BUT4..BUT17]]]
    use: request_and_press
    with: {number: $number, position: $position, caption: $caption, beside: $beside}
  - step: 23-40
    title: The buttons are tried in other positions
    use: request_and_press
    with: {number: 20..4, position: 1..17, caption: POS1..POS17}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
