format: 1
id: 074-2/7c8.5
title: In 7a.5 to 7a.7 with a touch screen, a button shows its caption upon an icon only if the icon allows it
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.4.2.1, §9.3.4.2.2, §9.3.4.2.3, §9.3.4.4, §9.3.4.5, §9.4.1.3,
  §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c8.5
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
  - In steps 2 and 4, icon 32 is wider than position 8. It is sent as printed, since no clause lets a display refuse it. How it
    is cut is not checked.
include: [_7b.yaml]
needs:
  dmi_technology: touch
  dmi_configurations: {$X: [7a.5, 7a.6, 7a.7]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: Captions alone
    use: request
    with: {kind: button, number: 1..8, position: 1..8, caption: 1..8, background: white, stays: 5s}
  - step: 2
    title: Icons alone, filling their areas
    use: request
    with: {kind: button, number: 1..8, position: 1..8, icon: [30, 31, 40..42, 40, 44, 32], background: white, stays: 5s}
  - step: 3
    title: Icons alone, smaller than their areas
    use: request
    with:
      kind: button
      number: [1, 2, 8]
      position: [1, 2, 8]
      icon: [20, 40, 40]
      background: white
      beside: [[3..5, 3..5, "", 40..42, black, white], [6, 6, "", 40, black, white], [7, 7, "", 44, black, white]]
      stays: 5s
  - step: 4
    title: Icons that hide their captions, filling their areas
    use: request
    with:
      kind: button
      number: 1..8
      position: 1..8
      caption: 1..8
      icon: [30, 31, 40..42, 40, 44, 32]
      background: white
      stays: 5s
  - step: 5
    title: Icons that hide their captions, smaller than their areas
    use: request
    with:
      kind: button
      number: [1, 2, 8]
      position: [1, 2, 8]
      caption: [1, 2, 8]
      icon: [20, 40, 40]
      background: white
      beside: [[3..5, 3..5, 3..5, 40..42, black, white], [6, 6, 6, 40, black, white], [7, 7, 7, 44, black, white]]
      stays: 5s
  - step: 6
    title: Captions upon icons, filling their areas
    use: request
    with:
      kind: button
      number: 3..7
      position: 3..7
      caption: 3..7
      icon: 43
      background: white
      beside: [[1, 1, 1, 20, black, white], [2, 2, 2, 40, black, white], [8, 8, 8, 40, black, white]]
      stays: 5s
  - step: 7
    title: Captions upon icons, smaller than their areas
    use: request
    with:
      kind: button
      number: [1, 2, 8]
      position: [1, 2, 8]
      caption: [1, 2, 8]
      icon: 43
      background: white
      beside: [[3..7, 3..7, 3..7, 43, black, white]]
      stays: 5s

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
