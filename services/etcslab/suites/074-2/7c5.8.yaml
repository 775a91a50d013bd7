format: 1
id: 074-2/7c5.8
title: In 7a.9 with soft keys, a set of buttons shows different icons
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c5.8
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.5, 035/13.4.1.6, 035/13.4.4.1, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - The table of 7a.9 links positions 4 and 5 to the keys F5 and F6. F4 and F5 are expected, as in its figure 5 and in 7g.1.
include: [_7b.yaml]
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.9, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set of icons replaces the one before
    for_each:
      step, icon, stays=0s:
        - [1, [1..8]]
        - [2, [10, 9, 12, 13, 15, 20, 16, 17]]
        - [3, [11, 19, 21..23, 6, 24, 25]]
        - [4, [14, 26, 27, 31, 32, 20, 16, 17]]
        - [5, [28, 2..8]]
        - [6, [33..40]]
        - [7, [42, 41, 44, 45, 47, 52, 48, 49]]
        - [8, [43, 51, 53..55, 38, 56, 57]]
        - [9, [46, 58, 59, 63, 64, 52, 48, 49]]
        - [10, [60, 34..40]]
        - [11, [65..72]]
        - [12, [74, 73, 76, 77, 79, 84, 80, 81]]
        - [13, [75, 83, 85..87, 70, 88, 89]]
        - [14, [78, 90, 91, 95, 96, 84, 80, 81]]
        - [15, [92, 66..72]]
        - [16, [97..104]]
        - [17, [106, 105, 108, 109, 111, 116, 112, 113]]
        - [18, [107, 115, 117..119, 102, 120, 121]]
        - [19, [110, 122, 123, 127, 128, 116, 112, 113]]
        - [20, [124, 98..104]]
        - [21, [129..136]]
        - [22, [138, 137, 140, 141, 143, 148, 144, 145]]
        - [23, [139, 147, 149..151, 134, 152, 153]]
        - [24, [142, 154, 155, 159, 160, 148, 144, 145]]
        - [25, [156, 130..136]]
        - [26, [161..168]]
        - [27, [170, 169, 172, 173, 175, 180, 176, 177]]
        - [28, [171, 179, 181..183, 166, 184, 185]]
        - [29, [174, 186, 187, 191, 192, 180, 176, 177]]
        - [30, [188, 162..168]]
        - [31, [193..200]]
        - [32, [202, 201, 204, 205, 207, 212, 208, 209]]
        - [33, [203, 211, 213..215, 198, 216, 217]]
        - [34, [206, 218, 219, 223, 224, 212, 208, 209]]
        - [35, [220, 194..200]]
        - [36, [225..232]]
        - [37, [234, 233, 236, 237, 239, 244, 240, 241]]
        - [38, [235, 243, 245..247, 230, 248, 249]]
        - [39, [238, 250, 251, 255, 224, 244, 240, 241]]
        - [40, [252, 226..232], 5s]
    use: request
    with: {kind: button, number: 9..16, position: 1..8, icon: $icon, background: white, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
