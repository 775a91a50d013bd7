format: 1
id: 074-2/7b4.2
title: Indicators show ETCS colours on national backgrounds
description: The ETCS colours are those of Table 4 of the DMI specification, and the national ones those of its Table 19. The
  source also names ERA_ERTMS_015560 §9.3.1.2, §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b4.2
requirements:
  onboard: [035/13.4.3.4]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
include: [_7b.yaml]
variants: {service: [unified, customisable]}
needs:
  dmi_configurations:
    $X: {depending_on: $service, unified: 7a.1, customisable: [7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each caption names its colour and its background
    for_each:
      step, caption, background:
        - [1, [WonBE, RonBE, YonBE, BKonG], [blue, blue, blue, green]]
        - [2, [WonG, RonG, YonG, BKonLR], [green, green, green, light_red]]
        - [3, [WonLR, RonLR, YonLR, BKonLG], [light_red, light_red, light_red, light_green]]
        - [4, [WonLG, RonLG, YonLG, BKonBE], [light_green, light_green, light_green, blue]]
    use: request
    with:
      number: 1..4
      position: [1..3, 5]
      caption: $caption
      colour: [white, red, yellow, black]
      background: $background
      stays: 5s

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
