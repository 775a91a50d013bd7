format: 1
id: 074-2/7c8.7
title: In 7a.9 with a touch screen, a button shows its caption upon an icon only if the icon allows it
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.4.2.1, §9.3.4.2.2, §9.3.4.2.3, §9.3.4.4, §9.3.4.5, §9.4.1.3,
  §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c8.7
requirements:
  onboard: [035/13.4.4.1, 035/15.1.1.1b, 035/13.5.1.1.6]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
  - The source does not mention the buttons that earlier steps have left in other positions. They must stay, and are listed
    under `beside`.
  - A display reports which icon and caption it shows, but not their pixels. So the centring of an icon and the order of the
    layers are not checked.
  - The source lists §15.1.1.1 b, but these captions stay below its 12 characters. 7c8.1 reaches them.
include: [_7b.yaml]
needs:
  dmi_technology: touch
  dmi_configurations: {$X: 7a.9}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: Captions alone
    use: request
    with: {kind: button, number: 1..8, position: 1..8, caption: 1..8, background: white, stays: 5s}
  - step: 2
    title: Icons alone, filling their areas
    use: request
    with:
      kind: button
      number: [3, 6, 9, 10, 12..15, 22..24]
      position: [3, 6, 9, 10, 12..15, 22..24]
      icon: [57, 58, 60, 49, 41, 50, 63, 64, 50, 63, 64]
      background: white
      beside: [[1..2, 1..2, 1..2, 0, black, white], [4..5, 4..5, 4..5, 0, black, white], [7..8, 7..8, 7..8, 0, black,
               white]]
      stays: 5s
  - step: 3
    title: Icons alone, smaller than their areas
    use: request
    with:
      kind: button
      number: 13..15
      position: 13..15
      icon: [41, 47, 48]
      background: white
      beside: [[1..2, 1..2, 1..2, 0, black, white], [3, 3, "", 57, black, white], [4..5, 4..5, 4..5, 0, black, white], [6,
               6, "", 58, black, white], [7..8, 7..8, 7..8, 0, black, white], [9, 9, "", 60, black, white], [10, 10, "", 49,
               black, white], [12, 12, "", 41, black, white], [22, 22, "", 50, black, white], [23..24, 23..24, "", 63..64,
               black, white]]
      stays: 5s
  - step: 4
    title: Icons that hide their captions, filling their areas
    use: request
    with:
      kind: button
      number: [3, 6, 9, 10, 12..15, 22..24]
      position: [3, 6, 9, 10, 12..15, 22..24]
      caption: [3, 6, 9, 10, 12..15, 22..24]
      icon: [57, 58, 60, 49, 41, 50, 63, 64, 50, 63, 64]
      background: white
      beside: [[1..2, 1..2, 1..2, 0, black, white], [4..5, 4..5, 4..5, 0, black, white], [7..8, 7..8, 7..8, 0, black,
               white]]
      stays: 5s
  - step: 5
    title: Icons that hide their captions, smaller than their areas
    use: request
    with:
      kind: button
      number: 13..15
      position: 13..15
      caption: 13..15
      icon: [41, 47, 48]
      background: white
      beside: [[1..2, 1..2, 1..2, 0, black, white], [3, 3, 3, 57, black, white], [4..5, 4..5, 4..5, 0, black, white], [6, 6,
               6, 58, black, white], [7..8, 7..8, 7..8, 0, black, white], [9, 9, 9, 60, black, white], [10, 10, 10, 49,
               black, white], [12, 12, 12, 41, black, white], [22, 22, 22, 50, black, white], [23..24, 23..24, 23..24,
               63..64, black, white]]
      stays: 5s
  - step: 6
    title: Captions upon icons, filling their areas
    use: request
    with:
      kind: button
      number: [3, 6, 9, 10, 12..15, 22..24]
      position: [3, 6, 9, 10, 12..15, 22..24]
      caption: [3, 6, 9, 10, 12..15, 22..24]
      icon: [217, 218, 220, 209, 201, 210, 223, 224, 210, 223, 224]
      background: white
      beside: [[1..2, 1..2, 1..2, 0, black, white], [4..5, 4..5, 4..5, 0, black, white], [7..8, 7..8, 7..8, 0, black,
               white]]
      stays: 5s
  - step: 7
    title: Captions upon icons, smaller than their areas
    use: request
    with:
      kind: button
      number: 13..15
      position: 13..15
      caption: 13..15
      icon: [201, 207, 208]
      background: white
      beside: [[1..2, 1..2, 1..2, 0, black, white], [3, 3, 3, 217, black, white], [4..5, 4..5, 4..5, 0, black, white], [6,
               6, 6, 218, black, white], [7..8, 7..8, 7..8, 0, black, white], [9, 9, 9, 220, black, white], [10, 10, 10,
               209, black, white], [12, 12, 12, 201, black, white], [22, 22, 22, 210, black, white], [23..24, 23..24,
               23..24, 223..224, black, white]]
      stays: 5s

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
