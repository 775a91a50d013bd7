format: 1
id: 074-2/7c2.4
title: On the unified DMI with a touch screen, sets of buttons are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.4
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.10, 035/13.4.4.1]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The steps that the source leaves out as "..." continue the pattern of their neighbours.
include: [_7b.yaml]
needs:
  dmi_technology: touch
  dmi_configurations: {$X: 7a.1, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, [1..17], [BUT1..BUT17]]
        - [2, [18..34], [BUT18..BUT34]]
        - [3, [35..51], [BUT35..BUT51]]
        - [4, [52..68], [BUT52..BUT68]]
        - [5, [69..85], [BUT69..BUT85]]
        - [6, [86..102], [BUT86..BUT102]]
        - [7, [103..119], [BUT103..BUT119]]
        - [8, [120..136], [BUT120..BUT136], 5s]
    use: request
    with: {kind: button, number: $number, position: 1..17, caption: $caption, stays: $stays}
  - step: $step
    title: Each set is shown and removed
    for_each:
      step, number, caption:
        - [9-10, [137..153], [BUT137..BUT153]]
        - [11-12, [154..170], [BUT154..BUT170]]
        - [13-14, [171..187], [BUT171..BUT187]]
        - [15-16, [188..204], [BUT188..BUT204]]
        - [17-18, [205..221], [BUT205..BUT221]]
        - [19-20, [222..238], [BUT222..BUT238]]
        - [21-22, [239..255], [BUT239..BUT255]]
    use: request_and_withdraw
    with: {kind: button, number: $number, position: 1..17, caption: $caption}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [23, [1..17]]
        - [24, [2..17, 1]]
        - [25, [3..17, 1, 2]]
        - [26, [4..17, 1..3]]
        - [27, [5..17, 1..4]]
        - [28, [6..17, 1..5]]
        - [29, [7..17, 1..6]]
        - [30, [8..17, 1..7]]
        - [31, [9..17, 1..8]]
        - [32, [10..17, 1..9]]
        - [33, [11..17, 1..10]]
        - [34, [12..17, 1..11]]
        - [35, [13..17, 1..12]]
        - [36, [14..17, 1..13]]
        - [37, [15..17, 1..14]]
        - [38, [16, 17, 1..15]]
        - [39, [17, 1..16], 5s]
    use: request
    with: {kind: button, number: 239..255, position: $position, caption: BUT239..BUT255, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
