format: 1
id: 074-2/7b6.4
title: In 7a.9, an indicator shows its caption upon an icon only if the icon allows it
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.4.2.1, §9.3.4.2.2, §9.3.4.2.3, §9.3.4.4, §9.3.4.5, §9.4.1.3.
source: SUBSET-074-2-7-b v3.1.0, test case 7b6.4
requirements:
  onboard: [035/15.1.1.1b, 035/13.5.1.1.6]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
  - The source does not mention the indicators that earlier steps have left in other positions. They must stay, and are listed
    under `beside`.
  - A display reports which icon and caption it shows, but not their pixels. So the centring of an icon and the order of the
    layers are not checked.
  - The source lists §15.1.1.1 b, but these captions stay below its 12 characters. 7b6.1 reaches them.
  - The source lists §13.5.1.1.6 only for the configuration, which has no steps. This case checks it.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: 7a.9}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: Captions alone
    use: request
    with: {number: 1..24, position: 1..24, caption: 1..24, background: white, stays: 5s}
  - step: 2
    title: Icons alone, filling their areas
    use: request
    with:
      number: [1..10, 12..14, 17..24]
      position: [1..10, 12..14, 17..24]
      icon: [9..18, 20..22, 25..32]
      background: white
      beside: [[11, 11, 11, 0, black, white], [15..16, 15..16, 15..16, 0, black, white]]
      stays: 5s
  - step: 3
    title: Icons alone, smaller than their areas
    use: request
    with:
      number: 21
      position: 21
      icon: 9
      background: white
      beside: [[1..10, 1..10, "", 9..18, black, white], [11, 11, 11, 0, black, white], [12..14, 12..14, "", 20..22, black,
               white], [15..16, 15..16, 15..16, 0, black, white], [17..20, 17..20, "", 25..28, black, white], [22..24,
               22..24, "", 30..32, black, white]]
      stays: 5s
  - step: 4
    title: Icons that hide their captions, filling their areas
    use: request
    with:
      number: [1..10, 12..14, 17..24]
      position: [1..10, 12..14, 17..24]
      caption: [1..10, 12..14, 17..24]
      icon: [9..18, 20..22, 25..32]
      background: white
      beside: [[11, 11, 11, 0, black, white], [15..16, 15..16, 15..16, 0, black, white]]
      stays: 5s
  - step: 5
    title: Icons that hide their captions, smaller than their areas
    use: request
    with:
      number: 21
      position: 21
      caption: 21
      icon: 9
      background: white
      beside: [[1..10, 1..10, 1..10, 9..18, black, white], [11, 11, 11, 0, black, white], [12..14, 12..14, 12..14, 20..22,
               black, white], [15..16, 15..16, 15..16, 0, black, white], [17..20, 17..20, 17..20, 25..28, black, white],
               [22..24, 22..24, 22..24, 30..32, black, white]]
      stays: 5s
  - step: 6
    title: Captions upon icons, filling their areas
    use: request
    with:
      number: [145, 170, 195, 196, 125, 126, 55, 56, 201..203, 156, 133, 158, 207, 208, 65, 162, 139, 68, 165, 70, 167, 216]
      position: 1..24
      caption: [145, 170, 195, 196, 125, 126, 55, 56, 201..203, 156, 133, 158, 207, 208, 65, 162, 139, 68, 165, 70, 167,
                216]
      icon: 201..224
      background: white
      stays: 5s
  - step: 7
    title: Captions upon icons, smaller than their areas
    use: request
    with:
      number: 165
      position: 21
      caption: 165
      icon: 201
      background: white
      beside: [[55..56, 7..8, 55..56, 207..208, black, white], [65, 17, 65, 217, black, white], [68, 20, 68, 220, black,
               white], [70, 22, 70, 222, black, white], [125..126, 5..6, 125..126, 205..206, black, white], [133, 13, 133,
               213, black, white], [139, 19, 139, 219, black, white], [145, 1, 145, 201, black, white], [156, 12, 156, 212,
               black, white], [158, 14, 158, 214, black, white], [162, 18, 162, 218, black, white], [167, 23, 167, 223,
               black, white], [170, 2, 170, 202, black, white], [195..196, 3..4, 195..196, 203..204, black, white],
               [201..203, 9..11, 201..203, 209..211, black, white], [207..208, 15..16, 207..208, 215..216, black, white],
               [216, 24, 216, 224, black, white]]
      stays: 5s

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
