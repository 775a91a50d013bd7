format: 1
id: 074-2/7f.2
title: On a dial of 140 km/h, the STM's speeds and distance are shown in each style while the train runs
source: SUBSET-074-2-7-f v3.1.0, test case 7f.2
requirements: {onboard: [035/13.4.6.4]}
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The train changes its speed at 1 m/s2, which is brisker than in the source, and each request follows once the speed is shown.
  - Steps 162 to 321 and 322 to 481 repeat steps 1 to 161 in other styles. Here each round begins at a standstill, as the first does.
include: [_7.yaml]
guard: 60min
needs: {dmi_configurations: {$X: [7a.3, 7a.5]}}
start: {stm: DA, mode: SN, level: NTC, train: standstill, direction: forward, dmi: open, speed_dial: 140}

onboard:
  - for_each:
      speeds, figures, width:
        - [hook, digital, wide]
        - [bar, bar, normal]
        - [bar_and_hook, bar_and_digital, wide]
    # A row has the train's speed, then the permitted and intervention speeds, the distance, and the target and release speeds.
    steps:
      - step: 1-10
        title: The permitted speed rises
        use: supervise_on_the_move
        with:
          speed_style: $speeds
          figure_style: $figures
          intervention_style: $width
          rows:
            - [0, 14, 24]
            - [9, 42, 52]
            - [37, 70, 80]
            - [65, 98, 108]
            - [93, 126, 136]
      - step: 11-58
        title: The permitted and target speeds fall
        use: supervise_on_the_move
        with:
          speed_style: $speeds
          figure_style: $figures
          intervention_style: $width
          target_colour: medium_grey
          rows:
            - [121, 126, 136, 1000, 110]
            - [116, 126, 136, 836, 110]
            - [112, 126, 136, 678, 110]
            - [107, 126, 136, 527, 110]
            - [102, 126, 136, 382, 110]
            - [98, 126, 136, 244, 110]
            - [93, 98, 108, 800, 85]
            - [88, 98, 108, 675, 85]
            - [84, 98, 108, 556, 85]
            - [79, 98, 108, 444, 85]
            - [74, 98, 108, 338, 85]
            - [70, 98, 108, 238, 85]
            - [65, 70, 80, 600, 55]
            - [60, 70, 80, 513, 55]
            - [56, 70, 80, 433, 55]
            - [51, 70, 80, 359, 55]
            - [46, 70, 80, 292, 55]
            - [42, 70, 80, 231, 55]
            - [37, 42, 52, 400, 30]
            - [32, 42, 52, 352, 30]
            - [28, 42, 52, 311, 30]
            - [23, 42, 52, 276, 30]
            - [18, 42, 52, 248, 30]
            - [14, 42, 52, 226, 30]
      - step: 59-65
        title: The train stops under a release speed
        use: supervise_on_the_move
        with:
          speed_style: $speeds
          figure_style: $figures
          intervention_style: $width
          release_colour: medium_grey
          rows:
            - [9, 14, 24, 100, 0, 7]
            - [5, 14, 24, 90, 0, 7]
            - [2, 14, 24, 85, 0, 7]
            - [0, 14, 24, 85, 0, 7]
      - step: 66-113
        title: The target speed rises
        use: supervise_on_the_move
        with:
          speed_style: $speeds
          figure_style: $figures
          intervention_style: $width
          permitted_colour: dark_grey
          intervention_colour: medium_grey
          rows:
            - [0, 24, 28, 200, 15]
            - [3, 24, 28, 198, 15]
            - [7, 24, 28, 192, 15]
            - [10, 52, 56, 400, 40]
            - [14, 52, 56, 384, 40]
            - [18, 52, 56, 362, 40]
            - [23, 52, 56, 334, 40]
            - [27, 52, 56, 300, 40]
            - [31, 52, 56, 261, 40]
            - [35, 80, 84, 600, 70]
            - [39, 80, 84, 549, 70]
            - [44, 80, 84, 492, 70]
            - [48, 80, 84, 429, 70]
            - [52, 80, 84, 360, 70]
            - [56, 80, 84, 285, 70]
            - [61, 80, 84, 204, 70]
            - [65, 108, 112, 900, 100]
            - [70, 108, 112, 807, 100]
            - [74, 108, 112, 707, 100]
            - [79, 108, 112, 601, 100]
            - [84, 108, 112, 488, 100]
            - [89, 108, 112, 369, 100]
            - [94, 108, 112, 243, 100]
            - [98, 108, 112, 110, 100]
      - step: 114-161
        title: The permitted speed falls through the release speed
        use: supervise_on_the_move
        with:
          speed_style: $speeds
          figure_style: $figures
          intervention_style: $width
          target_colour: medium_grey
          rows:
            - [103, 119, 129, 2200, 0, 80]
            - [100, 119, 129, 2060, 0, 80]
            - [96, 119, 129, 1924, 0, 80]
            - [93, 98, 108, 1549, 0, 80]
            - [89, 98, 108, 1423, 0, 80]
            - [85, 98, 108, 1303, 0, 80]
            - [80, 98, 108, 1189, 0, 80]
            - [76, 98, 108, 1081, 0, 80]
            - [72, 77, 87, 1024, 0, 80]
            - [68, 77, 87, 927, 0, 80]
            - [64, 77, 87, 836, 0, 80]
            - [59, 77, 87, 751, 0, 80]
            - [55, 77, 87, 672, 0, 80]
            - [51, 56, 66, 604, 0, 80]
            - [47, 56, 66, 537, 0, 80]
            - [43, 56, 66, 475, 0, 80]
            - [38, 56, 66, 419, 0, 80]
            - [34, 56, 66, 369, 0, 80]
            - [30, 35, 45, 310, 0, 80]
            - [26, 35, 45, 272, 0, 80]
            - [22, 35, 45, 240, 0, 80]
            - [17, 35, 45, 213, 0, 80]
            - [13, 35, 45, 192, 0, 80]
            - [9, 14, 24, 142, 0, 80]
            - [9, 14, 24, 130, 0, 80]

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, emergency_brake: false, service_brake: false}
