format: 1
id: 074-2/7b2.12
title: In 7a.9, sets of indicators are replaced, removed and moved
description: A caption such as LU1001 stands for left, upper, font size 10 and identifier 01h. The source also names
  ERA_ERTMS_015560 §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.12
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.11, 035/13.4.3.3, 035/13.1.1.2,
            035/13.1.1.3, 035/13.5.1.1.1, 035/13.5.1.1.2, 035/13.5.1.1.3, 035/15.1.1.2, 035/13.5.1.2]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The source does not mention the indicators that earlier steps have left in other positions. They must stay, and are listed
    under `beside`.
  - Many captions, and the results that rest on them, name another font size than 7a.9 gives that identifier. The captions are
    sent as printed, and the size of 7a.9 is expected.
  - The source does not list §13.5.1.2. This case uses the whole range of its identifiers, positions and font sizes.
  - The source lists §13.1.1.2, §13.1.1.3, §13.5.1.1.1, §13.5.1.1.2, §13.5.1.1.3, §15.1.1.2 only for the configuration, which
    has no steps. This case checks them.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: 7a.9, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set replaces the one before
    for_each:
      step, number, caption, number_2, caption_2, stays=0s:
        - [1-2, [1..12], [RU0801, RU0802, RU0803, RU0804, RU0805, RU0806, RU0807, RU0808, RU0809, RU080A, RU080B, RU080C],
           [13..24], [RU080D, RU080E, RU080F, RU0810, RU0811, RU0812, RU0813, RU0814, RU0815, RU0816, RU0817, RU0818]]
        - [3-4, [25..36], [RL1019, RL091A, RL091B, RL091C, RL091D, RL121E, RL101F, RL1020, RL1021, RL1222, RL1223, RL1224],
           [37..48], [RL1025, RL1026, RL1227, RL1228, RL1229, RL122A, RL102B, RL102C, RL272D, RL122E, RL122F, RL1230]]
        - [5-6, [49..60], [RC1231, RC1032, RC1033, RC1034, RC1035, RC1636, RC1237, RC1238, RC1239, RC163A, RC163B, RC163C],
           [61..72], [RC123D, RC123E, RC163F, RC1640, RC1641, RC1642, RC1243, RC1244, RC4645, RC1646, RC1647, RC1648]]
        - [7-8, [73..84], [LU1449, LU114A, LU114B, LU114C, LU114D, LU204E, LU144F, LU1450, LU1451, LU2052, LU2053, LU2054],
           [85..96], [LU1455, LU1456, LU2057, LU2058, LU2059, LU205A, LU145B, LU145C, LU605D, LU205E, LU205F, LU2060]]
        - [9-10, [97..108], [LL1661, LL1262, LL1263, LL1264, LL1265, LL2466, LL1667, LL1668, LL1669, LL246A, LL246B,
           LL246C], [109..120], [LL166D, LL166E, LL246F, LL2470, LL2471, LL2472, LL1673, LL1674, LL6075, LL2476, LL2477,
           LL2478]]
        - [11-12, [121..132], [LC1879, LC137A, LC137B, LC137C, LC137D, LC287E, LC187F, LC1880, LC1881, LC2882, LC2883,
           LC2884], [133..144], [LC1885, LC1886, LC2887, LC2888, LC2889, LC288A, LC188B, LC188C, LC608D, LC288E, LC288F,
           LC2890], 5s]
    use: request_in_two
    with:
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
      number: 145..156
      position: 1..12
      caption: [CU2091, CU1492, CU1493, CU1494, CU1495, CU3296, CU2097, CU2098, CU2099, CU329A, CU329B, CU329C]
      number_2: 157..168
      position_2: 13..24
      caption_2: [CU209D, CU209E, CU329F, CU32A0, CU32A1, CU32A2, CU20A3, CU20A4, CU60A5, CU32A6, CU32A7, CU32A8]
      stays: 5s
  - step: 15
    title: All indicators are removed
    use: withdraw
    with: {number: 145..168, position: 1..24}
  - step: 16-17
    title: A set is shown
    use: request_in_two
    with:
      number: 169..180
      position: 1..12
      caption: [CL22A9, CL15AA, CL15AB, CL15AC, CL15AD, CL36AE, CL22AF, CL22B0, CL22B1, CL36B2, CL36B3, CL36B4]
      number_2: 181..192
      position_2: 13..24
      caption_2: [CL22B5, CL22B6, CL36B7, CL36B8, CL36B9, CL36BA, CL22BB, CL22BC, CL60BD, CL36BE, CL36BF, CL36C0]
      stays: 5s
  - step: 18
    title: All indicators are removed
    use: withdraw
    with: {number: 169..192, position: 1..24}
  - step: 19-20
    title: A set is shown
    use: request_in_two
    with:
      number: 193..204
      position: 1..12
      caption: [CC24C1, CC16C2, CC16C3, CC16C4, CC16C5, CC40C6, CC24C7, CC24C8, CC24C9, CC40CA, CC40CB, CC40CC]
      number_2: 205..216
      position_2: 13..24
      caption_2: [CC24CD, CC24CE, CC40CF, CC40D0, CC40D1, CC40D2, CC24D3, CC24D4, CC60D5, CC40D6, CC40D7, CC40D8]
      stays: 5s
  - step: 21
    title: All indicators are removed
    use: withdraw
    with: {number: 193..216, position: 1..24}
  - step: 22-23
    title: A set is shown
    use: request_in_two
    with:
      number: 217..228
      position: 1..12
      caption: [RU26D9, RU17DA, RU17DB, RU17DC, RU17DD, RU44DE, RU26DF, RU26E0, RU26E1, RU44E2, RU44E3, RU44E4]
      number_2: 229..240
      position_2: 13..24
      caption_2: [RU26E5, RU26E6, RU44E7, RU44E8, RU44E9, RU44EA, RU26EB, RU26EC, RU60ED, RU44EE, RU44EF, RU44F0]
      stays: 5s
  - step: 24
    title: All indicators are removed
    use: withdraw
    with: {number: 217..240, position: 1..24}
  - step: 25-26
    title: A set is shown
    use: request_in_two
    with:
      number: 241..252
      position: 1..12
      caption: [CC28F1, CC18F2, CC18F3, CC18F4, CC18F5, CC48F6, CC28F7, CC28F8, CC28F9, CC48FA, CC48FB, CC48FC]
      number_2: 253..255
      position_2: 13..15
      caption_2: [CC28FD, CC28FE, CC48FF]
      stays: 5s
  - step: 27
    title: All indicators are removed
    use: withdraw
    with: {number: 241..255, position: 1..15}
  - step: $step
    title: A set moves, with its captions
    for_each:
      step, position, position_2, stays=0s:
        - [28-29, [1..12], [13..24]]
        - [30-31, [5..16], [17..24, 1..4]]
        - [32-33, [9..20], [21..24, 1..8]]
        - [34-35, [13..24], [1..12]]
        - [36-37, [17..24, 1..4], [5..16]]
        - [38-39, [21..24, 1..8], [9..20], 5s]
    use: request_in_two
    with:
      number: 1..12
      position: $position
      caption: [RU0801, RU0802, RU0803, RU0804, RU0805, RU0806, RU0807, RU0808, RU0809, RU080A, RU080B, RU080C]
      number_2: 13..24
      position_2: $position_2
      caption_2: [RU080D, RU080E, RU080F, RU0810, RU0811, RU0812, RU0813, RU0814, RU0815, RU0816, RU0817, RU0818]
      stays: $stays
  - step: $step
    title: A set moves, with its icons
    for_each:
      step, position, beside=none, stays=0s:
        - [40, [2, 4, 7, 13, 15, 23], [[1, 21, RU0801], [5, 1, RU0805], [9, 5, RU0809], [10, 6, RU080A], [12, 8, RU080C],
           [14, 10, RU080E], [16, 12, RU0810], [18, 14, RU0812], [20, 16, RU0814], [21, 17, RU0815], [22, 18, RU0816], [24,
           20, RU0818]]]
        - [41, [3, 5, 8, 14, 16, 24], [[1, 21, RU0801], [5, 1, RU0805], [10, 6, RU080A], [14, 10, RU080E], [16, 12, RU0810],
           [21, 17, RU0815], [22, 18, RU0816], [24, 20, RU0818]], 5s]
    use: request
    with:
      number: [2, 4, 7, 13, 15, 23]
      position: $position
      icon: [10, 12, 15, 21, 23, 31]
      beside: $beside
      stays: $stays

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
