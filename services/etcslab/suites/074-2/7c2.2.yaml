format: 1
id: 074-2/7c2.2
title: On the unified DMI with soft keys, sets of buttons are replaced, removed and moved
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.2
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.10, 035/13.4.4.1]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The steps that the source leaves out as "..." continue the pattern of their neighbours.
include: [_7b.yaml]
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.1, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set replaces the one before
    for_each:
      step, number, caption, stays=0s:
        - [1, [1..6], [BUT1..BUT6]]
        - [2, [7..12], [BUT7..BUT12]]
        - [3, [13..18], [BUT13..BUT18]]
        - [4, [19..24], [BUT19..BUT24]]
        - [5, [25..30], [BUT25..BUT30]]
        - [6, [31..36], [BUT31..BUT36]]
        - [7, [37..42], [BUT37..BUT42]]
        - [8, [43..48], [BUT43..BUT48]]
        - [9, [49..54], [BUT49..BUT54]]
        - [10, [55..60], [BUT55..BUT60]]
        - [11, [61..66], [BUT61..BUT66]]
        - [12, [67..72], [BUT67..BUT72]]
        - [13, [73..78], [BUT73..BUT78]]
        - [14, [79..84], [BUT79..BUT84]]
        - [15, [85..90], [BUT85..BUT90]]
        - [16, [91..96], [BUT91..BUT96]]
        - [17, [97..102], [BUT97..BUT102]]
        - [18, [103..108], [BUT103..BUT108]]
        - [19, [109..114], [BUT109..BUT114]]
        - [20, [115..120], [BUT115..BUT120]]
        - [21, [121..126], [BUT121..BUT126]]
        - [22, [127..132], [BUT127..BUT132], 5s]
    use: request
    with: {kind: button, number: $number, position: 1..6, caption: $caption, stays: $stays}
  - step: $step
    title: Each set is shown and removed
    for_each:
      step, number, position, caption:
        - [23-24, [133..138], [1..6], [BUT133..BUT138]]
        - [25-26, [139..144], [1..6], [BUT139..BUT144]]
        - [27-28, [145..150], [1..6], [BUT145..BUT150]]
        - [29-30, [151..156], [1..6], [BUT151..BUT156]]
        - [31-32, [157..162], [1..6], [BUT157..BUT162]]
        - [33-34, [163..168], [1..6], [BUT163..BUT168]]
        - [35-36, [169..174], [1..6], [BUT169..BUT174]]
        - [37-38, [175..180], [1..6], [BUT175..BUT180]]
        - [39-40, [181..186], [1..6], [BUT181..BUT186]]
        - [41-42, [187..192], [1..6], [BUT187..BUT192]]
        - [43-44, [193..198], [1..6], [BUT193..BUT198]]
        - [45-46, [199..204], [1..6], [BUT199..BUT204]]
        - [47-48, [205..210], [1..6], [BUT205..BUT210]]
        - [49-50, [211..216], [1..6], [BUT211..BUT216]]
        - [51-52, [217..222], [1..6], [BUT217..BUT222]]
        - [53-54, [223..228], [1..6], [BUT223..BUT228]]
        - [55-56, [229..234], [1..6], [BUT229..BUT234]]
        - [57-58, [235..240], [1..6], [BUT235..BUT240]]
        - [59-60, [241..246], [1..6], [BUT241..BUT246]]
        - [61-62, [247..252], [1..6], [BUT247..BUT252]]
        - [63-64, [253..255], [1..3], [BUT253..BUT255]]
    use: request_and_withdraw
    with: {kind: button, number: $number, position: $position, caption: $caption}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, stays=0s:
        - [65, [1..6]]
        - [66, [2..6, 1]]
        - [67, [3..6, 1, 2]]
        - [68, [4..6, 1..3]]
        - [69, [5, 6, 1..4]]
        - [70, [6, 1..5], 5s]
    use: request
    with: {kind: button, number: 250..255, position: $position, caption: BUT250..BUT255, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
