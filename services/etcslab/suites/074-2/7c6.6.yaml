format: 1
id: 074-2/7c6.6
title: Buttons show ETCS colours on national backgrounds, in the larger layouts
description: The ETCS colours are those of Table 4 of the DMI specification, and the national ones those of its Table 19. The
  source also names ERA_ERTMS_015560 §9.3.1.2, §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c6.6
requirements:
  onboard: [035/13.4.3.4, 035/13.4.4.1]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
  - The source names 7a.4 with soft keys, but that belongs to 7c6.2 and has only 6 positions. 7a.4 is taken with a touch screen.
  - The table of 7a.9 links positions 4 and 5 to the keys F5 and F6. F4 and F5 are expected, as in its figure 5 and in 7g.1.
include: [_7b.yaml]
variants:
  - {service: [unified, customisable], technology: [touch]}
  - {service: [customisable], technology: [soft_keys]}
needs:
  dmi_technology: $technology
  dmi_configurations:
    $X:
      depending_on: $service
      unified: 7a.1
      customisable: {depending_on: $technology, touch: [7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9],
                     soft_keys: [7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each caption names its colour and its background
    for_each:
      step, caption, background:
        - [1, [WonBE, RonBE, YonBE, BKonG, WonG, RonG, YonG, BKonLR], [blue, blue, blue, green, green, green, green,
           light_red]]
        - [2, [WonLR, RonLR, YonLR, BKonLG, WonLG, RonLG, YonLG, BKonBE], [light_red, light_red, light_red, light_green,
           light_green, light_green, light_green, blue]]
    use: request
    with:
      kind: button
      number: 1..8
      position: 1..8
      caption: $caption
      colour: [white, red, yellow, black, white, red, yellow, black]
      background: $background
      stays: 5s

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
