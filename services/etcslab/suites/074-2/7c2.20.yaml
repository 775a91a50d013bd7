format: 1
id: 074-2/7c2.20
title: In 7a.9 with a touch screen, sets of buttons are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c2.20
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.4.1, 035/13.4.3.3,
            035/13.5.1.1.4, 035/13.5.1.1.5, 035/15.1.1.2, 035/13.5.1.2]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - Many captions, and the results that rest on them, name another font size than 7a.9 gives that identifier. The captions are
    sent as printed, and the size of 7a.9 is expected.
  - The source does not list §13.5.1.2. This case uses the whole range of its identifiers, positions and font sizes.
  - The source lists §13.5.1.1.4, §13.5.1.1.5, §15.1.1.2 only for the configuration, which has no steps. This case checks them.
include: [_7b.yaml]
needs:
  dmi_technology: touch
  dmi_configurations: {$X: 7a.9, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set replaces the one before
    for_each:
      step, number, caption, number_2, caption_2, stays=0s:
        - [1-2, [1..12], [LU0801, RU0802, LC1203, RC1204, LL1605, CU2006, CC4007, CL6008, RC1209, RL160A, LU200B, CU200C],
           [13..24], [LC240D, LL320E, CC400F, CL6010, RU0811, RU0812, RU0813, RU0814, RU0815, RU0816, RU0817, RU0818]]
        - [3-4, [25..36], [RL0919, RL091A, RL121B, RL121C, RL121D, RL121E, RL131F, RL1720, RL1021, RL1022, RL1023, RL1024],
           [37..48], [RL1225, RL1226, RL1227, RL2728, RL1229, RL122A, RL122B, RL122C, RL122D, RL122E, RL122F, RL1230]]
        - [5-6, [49..60], [RC1031, RC1032, RC1633, RC1634, RC1635, RC1636, RC1837, RC2638, RC1239, RC123A, RC123B, RC123C],
           [61..72], [RC163D, RC163E, RC163F, RC4640, RC1641, RC1642, RC1643, RC1644, RC1645, RC1646, RC1647, RC1648]]
        - [7-8, [73..84], [LU1149, LU114A, LU204B, LU204C, LU204D, LU204E, LU234F, LU3550, LU1451, LU1452, LU1453, LU1454],
           [85..96], [LU2055, LU2056, LU2057, LU6058, LU2059, LU205A, LU205B, LU205C, LU205D, LU205E, LU205F, LU2060]]
        - [9-10, [97..108], [LL1261, LL1262, LL2463, LL2464, LL2465, LL2466, LL2867, LL4468, LL1669, LL166A, LL166B,
           LL166C], [109..120], [LL246D, LL246E, LL246F, LL6070, LL2471, LL2472, LL2473, LL2474, LL2475, LL2476, LL2477,
           LL2478]]
        - [11-12, [121..132], [LC1379, LC137A, LC287B, LC287C, LC287D, LC287E, LC337F, LC5380, LC1881, LC1882, LC1883,
           LC1884], [133..144], [LC2885, LC2886, LC2887, LC6088, LC2889, LC288A, LC288B, LC288C, LC288D, LC288E, LC288F,
           LC2890], 5s]
    use: request_in_two
    with:
      kind: button
      number: $number
      position: 1..12
      caption: $caption
      number_2: $number_2
      position_2: 13..24
      caption_2: $caption_2
      stays: $stays
  - step: 13-14
    title: A set is shown
    use: request_in_two
    with:
      kind: button
      number: 145..156
      position: 1..12
      caption: [CU1491, CU1492, CU3293, CU3294, CU3295, CU3296, CU3897, CU6098, CU2099, CU209A, CU209B, CU209C]
      number_2: 157..168
      position_2: 13..24
      caption_2: [CU329D, CU329E, CU329F, CU60A0, CU32A1, CU32A2, CU32A3, CU32A4, CU32A5, CU32A6, CU32A7, CU32A8]
      stays: 5s
  - step: 15
    title: All buttons are removed
    use: withdraw
    with: {kind: button, number: 145..168, position: 1..24}
  - step: 16-17
    title: A set is shown
    use: request_in_two
    with:
      kind: button
      number: 169..180
      position: 1..12
      caption: [CL15A9, CL15AA, CL36AB, CL36AC, CL36AD, CL36AE, CL43AF, CL60B0, CL22B1, CL22B2, CL22B3, CL22B4]
      number_2: 181..192
      position_2: 13..24
      caption_2: [CL36B5, CL36B6, CL36B7, CL60B8, CL36B9, CL36BA, CL36BB, CL36BC, CL36BD, CL36BE, CL36BF, CL36C0]
      stays: 5s
  - step: 18
    title: All buttons are removed
    use: withdraw
    with: {kind: button, number: 169..192, position: 1..24}
  - step: 19-20
    title: A set is shown
    use: request_in_two
    with:
      kind: button
      number: 193..204
      position: 1..12
      caption: [CC16C1, CC16C2, CC40C3, CC40C4, CC40C5, CC40C6, CC48C7, CC60C8, CC24C9, CC24CA, CC24CB, CC24CC]
      number_2: 205..216
      position_2: 13..24
      caption_2: [CC40CD, CC40CE, CC40CF, CC60D0, CC40D1, CC40D2, CC40D3, CC40D4, CC40D5, CC40D6, CC40D7, CC40D8]
      stays: 5s
  - step: 21
    title: All buttons are removed
    use: withdraw
    with: {kind: button, number: 193..216, position: 1..24}
  - step: 22-23
    title: A set is shown
    use: request_in_two
    with:
      kind: button
      number: 217..228
      position: 1..12
      caption: [RU17D9, RU17DA, RU44DB, RU44DC, RU44DD, RU44DE, RU53DF, RU60E0, RU26E1, RU26E2, RU26E3, RU26E4]
      number_2: 229..240
      position_2: 13..24
      caption_2: [RU44E5, RU44E6, RU44E7, RU60E8, RU44E9, RU44EA, RU44EB, RU44EC, RU44ED, RU44EE, RU44EF, RU44F0]
      stays: 5s
  - step: 24
    title: All buttons are removed
    use: withdraw
    with: {kind: button, number: 217..240, position: 1..24}
  - step: 25-26
    title: A set is shown and removed
    use: request_and_withdraw
    with:
      kind: button
      number: 241..255
      position: 1..15
      caption: [CC18F1, CC18F2, CC48F3, CC48F4, CC48F5, CC48F6, CC58F7, CC60F8, CC28F9, CC28FA, CC28FB, CC28FC, CC48FD,
                CC48FE, CC48FF]
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, position_2, stays=0s:
        - [27-28, [1..12], [13..24]]
        - [29-30, [5..16], [17..24, 1..4]]
        - [31-32, [9..20], [21..24, 1..8]]
        - [33-34, [13..24], [1..12]]
        - [35-36, [17..24, 1..4], [5..16]]
        - [37-38, [21..24, 1..8], [9..20], 5s]
    use: request_in_two
    with:
      kind: button
      number: 1..12
      position: $position
      caption: [LU0801, RU0802, LC1203, RC1204, LL1605, CU2006, CC4007, CL6008, RC1209, RL160A, LU200B, CU200C]
      number_2: 13..24
      position_2: $position_2
      caption_2: [LC240D, LL320E, CC400F, CL6010, RU0811, RU0812, RU0813, RU0814, RU0815, RU0816, RU0817, RU0818]
      stays: $stays
  - step: 39
    title: All buttons are removed
    use: withdraw
    with: {kind: button, number: 1..24, position: [21..24, 1..20]}
  - step: $step
    title: A set moves, with its icons
    for_each:
      step, position, stays=0s:
        - [40, [13..15, 22..24]]
        - [41, [14, 15, 22..24, 13]]
        - [42, [15, 22..24, 13, 14]]
        - [43, [22..24, 13..15]]
        - [44, [23, 24, 13..15, 22]]
        - [45, [24, 13..15, 22, 23], 5s]
    use: request
    with: {kind: button, number: 1..6, position: $position, icon: [50, 63, 64, 41, 47, 48], stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
