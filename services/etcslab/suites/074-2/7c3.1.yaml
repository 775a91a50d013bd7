format: 1
id: 074-2/7c3.1
title: On the unified DMI with soft keys, each button reports its own presses, in any position
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c3.1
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
  - The source does not mention the buttons that earlier steps have left in other positions. They must stay, and are listed
    under `beside`.
include: [_7c.yaml]
guard: 120min
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.1, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each button is tried
    for_each:
      step, number, position, caption, beside=none:
        - [1-7, [1..6], [1..6], [BUT1..BUT6]]
        - [8-14, [7..12], [1..6], [BUT7..BUT12]]
        - [15-21, [13..18], [1..6], [BUT13..BUT18]]
        - [22-28, [19..24], [1..6], [BUT19..BUT24]]
        - [29-35, [25..30], [1..6], [BUT25..BUT30]]
        - [36-42, [31..36], [1..6], [BUT31..BUT36]]
        - [43-49, [37..42], [1..6], [BUT37..BUT42]]
        - [50-56, [43..48], [1..6], [BUT43..BUT48]]
        - [57-63, [49..54], [1..6], [BUT49..BUT54]]
        - [64-70, [55..60], [1..6], [BUT55..BUT60]]
        - [71-77, [61..66], [1..6], [BUT61..BUT66]]
        - [78-84, [67..72], [1..6], [BUT67..BUT72]]
        - [85-91, [73..78], [1..6], [BUT73..BUT78]]
        - [92-98, [79..84], [1..6], [BUT79..BUT84]]
        - [99-105, [85..90], [1..6], [BUT85..BUT90]]
        - [106-112, [91..96], [1..6], [BUT91..BUT96]]
        - [113-119, [97..102], [1..6], [BUT97..BUT102]]
        - [120-126, [103..108], [1..6], [BUT103..BUT108]]
        - [127-133, [109..114], [1..6], [BUT109..BUT114]]
        - [134-140, [115..120], [1..6], [BUT115..BUT120]]
        - [141-147, [121..126], [1..6], [BUT121..BUT126]]
        - [148-154, [127..132], [1..6], [BUT127..BUT132]]
        - [155-161, [133..138], [1..6], [BUT133..BUT138]]
        - [162-168, [139..144], [1..6], [BUT139..BUT144]]
        - [169-175, [145..150], [1..6], [BUT145..BUT150]]
        - [176-182, [151..156], [1..6], [BUT151..BUT156]]
        - [183-189, [157..162], [1..6], [BUT157..BUT162]]
        - [190-196, [163..168], [1..6], [BUT163..BUT168]]
        - [197-203, [169..174], [1..6], [BUT169..BUT174]]
        - [204-210, [175..180], [1..6], [BUT175..BUT180]]
        - [211-217, [181..186], [1..6], [BUT181..BUT186]]
        - [218-224, [187..192], [1..6], [BUT187..BUT192]]
        - [225-231, [193..198], [1..6], [BUT193..BUT198]]
        - [232-238, [199..204], [1..6], [BUT199..BUT204]]
        - [239-245, [205..210], [1..6], [BUT205..BUT210]]
        - [246-252, [211..216], [1..6], [BUT211..BUT216]]
        - [253-259, [217..222], [1..6], [BUT217..BUT222]]
        - [260-266, [223..228], [1..6], [BUT223..BUT228]]
        - [267-273, [229..234], [1..6], [BUT229..BUT234]]
        - [274-280, [235..240], [1..6], [BUT235..BUT240]]
        - [281-287, [241..246], [1..6], [BUT241..BUT246]]
        - [288-294, [247..252], [1..6], [BUT247..BUT252]]
        - [295-298, [253..255], [1..3], [BUT253..BUT255], [[250..252, 4..6, BUT250..BUT252]]]
    use: request_and_press
    with: {number: $number, position: $position, caption: $caption, beside: $beside}
  - step: 299-305
    title: The buttons are tried in other positions
    use: request_and_press
    with: {number: 255..45 by 42, position: 1..6, caption: POS1..POS6}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
