format: 1
id: 074-2/7c3.10
title: In 7a.9 with a touch screen, each button reports its own presses, in any position
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c3.10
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
include: [_7c.yaml]
guard: 120min
needs:
  dmi_technology: touch
  dmi_configurations: {$X: 7a.9}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button is tried
    for_each:
      step, number, position, caption, beside=none:
        - [1-25, [1..24], [1..24], [B1..B24]]
        - [26-50, [25..48], [1..24], [B25..B48]]
        - [51-75, [49..72], [1..24], [B49..B72]]
        - [76-100, [73..96], [1..24], [B73..B96]]
        - [101-125, [97..120], [1..24], [B97..B120]]
        - [126-150, [121..144], [1..24], [B121..B144]]
        - [151-175, [145..168], [1..24], [B145..B168]]
        - [176-200, [169..192], [1..24], [B169..B192]]
        - [201-225, [193..216], [1..24], [B193..B216]]
        - [226-250, [217..240], [1..24], [B217..B240]]
        - [251-266, [241..255], [1..15], [B241..B255], [[232..240, 16..24, B232..B240]]]
    use: request_and_press
    with: {number: $number, position: $position, caption: $caption, beside: $beside}
  - step: 267-291
    title: The buttons are tried in other positions
    use: request_and_press
    with: {number: 255..25 by 10, position: 1..24, caption: POS1..POS24}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
