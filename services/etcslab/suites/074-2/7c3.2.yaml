format: 1
id: 074-2/7c3.2
title: On the unified DMI with a touch screen, each button reports its own presses, in any position
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c3.2
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.10, 035/13.4.4.1, 035/13.4.4.2,
            035/13.4.4.3, 035/13.4.4.4]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7, and each report that of its §5.2.6.
  - The source takes 15 s for a button. Here each action follows once the last is reported, and each event comes in a message of
    its own.
  - The source wants the events about as far apart as the driver's actions. Each may be stamped at any time within its 1.5 s.
  - The driver finds a button by its identifier, after its place and caption have been checked. Its look while pressed is not
    checked.
  - The steps that the source leaves out as "..." continue the pattern of their neighbours.
include: [_7c.yaml]
guard: 120min
needs:
  dmi_technology: touch
  dmi_configurations: {$X: 7a.1, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button is tried
    for_each:
      step, number, caption:
        - [1-18, [1..17], [BUT1..BUT17]]
        - [19-36, [18..34], [BUT18..BUT34]]
        - [37-54, [35..51], [BUT35..BUT51]]
        - [55-72, [52..68], [BUT52..BUT68]]
        - [73-90, [69..85], [BUT69..BUT85]]
        - [91-108, [86..102], [BUT86..BUT102]]
        - [109-126, [103..119], [BUT103..BUT119]]
        - [127-144, [120..136], [BUT120..BUT136]]
        - [145-162, [137..153], [BUT137..BUT153]]
        - [163-180, [154..170], [BUT154..BUT170]]
        - [181-198, [171..187], [BUT171..BUT187]]
        - [199-216, [188..204], [BUT188..BUT204]]
        - [217-234, [205..221], [BUT205..BUT221]]
        - [235-252, [222..238], [BUT222..BUT238]]
        - [253-270, [239..255], [BUT239..BUT255]]
    use: request_and_press
    with: {number: $number, position: 1..17, caption: $caption}
  - step: 271-288
    title: The buttons are tried in other positions
    use: request_and_press
    with: {number: 255..15 by 15, position: 1..17, caption: POS1..POS17}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
