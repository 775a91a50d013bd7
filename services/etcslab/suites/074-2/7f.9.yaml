format: 1
id: 074-2/7f.9
title: The STM's speeds are shown whichever of them is the higher
source: SUBSET-074-2-7-f v3.1.0, test case 7f.9
requirements:
  onboard: [035/13.4.6.4, 015560/9.3.7.1.1, 015560/9.3.7.1.3, 015560/9.3.7.1.4, 015560/9.3.7.1.8, 015560/9.3.7.1.9]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown.
  - >-
    The source says where each bar begins, which follows from the speeds (ERA_ERTMS_015560 §9.3.7.1.8). The lab judges the
    speed, colour and style of each mark, and not how the bars overlap.
  - The source leaves out a mark that another one covers, at steps 3, 15, 18, 24 and 27. That mark is not judged.
  - Step 9 leaves out the permitted speed too. A release speed in digits covers nothing, so the hook must be shown.
  - >-
    The source also names ERA_ERTMS_015560 §9.3.7.1.5 to §9.3.7.1.7. The lab judges the style of a bar, and not its
    width in cells.
include: [_7.yaml]
needs: {dmi_configurations: {$X: [7a.1, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.9]}}
start: {stm: DA, mode: SN, level: NTC, train: moving, speed: {min: 75, max: 85}, dmi: open}

onboard:
  setup:
    - {use: prepare, with: {x: DA, mode: SN, level: NTC, dmi: open}}
    - {drive: 80 km/h, expect: {state: {speed: {min: 75, max: 85}}}, within: 60s}
  steps:
    - for_each:
        # The styles, then the permitted, target, release and intervention speeds, and a mark that another one covers.
        step, speeds, figures, width, permitted, target, release, intervention, covered=none:
          - [1, hook, digital, none, 100, 30, 0, 0]
          - [2, hook, digital, wide, 100, 30, 0, 110]
          - [3, hook, digital, wide, 100, 100, 0, 110, target]
          - [4, hook, digital, none, 30, 100, 0, 0]
          - [5, hook, digital, wide, 30, 100, 0, 110]
          - [6, hook, digital, wide, 30, 100, 0, 50]
          - [7, hook, digital, none, 100, 0, 30, 0]
          - [8, hook, digital, wide, 100, 0, 30, 110]
          - [9, hook, digital, wide, 100, 0, 100, 110]
          - [10, hook, digital, none, 30, 0, 100, 0]
          - [11, hook, digital, wide, 30, 0, 100, 110]
          - [12, hook, digital, wide, 30, 0, 100, 50]
          - [13, bar, bar, none, 100, 30, 0, 0]
          - [14, bar, bar, normal, 100, 30, 0, 110]
          - [15, bar, bar, normal, 100, 100, 0, 110, target]
          - [16, bar, bar, none, 30, 100, 0, 0]
          - [17, bar, bar, normal, 30, 100, 0, 110]
          - [18, bar, bar, normal, 30, 100, 0, 50, intervention]
          - [19, bar, bar, none, 100, 0, 30, 0]
          - [20, bar, bar, normal, 100, 0, 30, 110]
          - [21, bar, bar, normal, 100, 0, 100, 110]
          - [22, bar, bar, none, 30, 0, 100, 0]
          - [23, bar, bar, normal, 30, 0, 100, 110]
          - [24, bar, bar, normal, 30, 0, 100, 50, intervention]
          - [25, bar_and_hook, bar_and_digital, none, 100, 30, 0, 0]
          - [26, bar_and_hook, bar_and_digital, wide, 100, 30, 0, 110]
          - [27, bar_and_hook, bar_and_digital, wide, 100, 100, 0, 110, target]
          - [28, bar_and_hook, bar_and_digital, none, 30, 100, 0, 0]
          - [29, bar_and_hook, bar_and_digital, wide, 30, 100, 0, 110]
          - [30, bar_and_hook, bar_and_digital, wide, 30, 100, 0, 50]
          - [31, bar_and_hook, bar_and_digital, none, 100, 0, 30, 0]
          - [32, bar_and_hook, bar_and_digital, wide, 100, 0, 30, 110]
          - [33, bar_and_hook, bar_and_digital, wide, 100, 0, 100, 110]
          - [34, bar_and_hook, bar_and_digital, none, 30, 0, 100, 0]
          - [35, bar_and_hook, bar_and_digital, wide, 30, 0, 100, 110]
          - [36, bar_and_hook, bar_and_digital, wide, 30, 0, 100, 50]
      step: $step
      use: supervise
      with:
        permitted: $permitted
        permitted_colour: yellow
        permitted_style: $speeds
        target: $target
        target_colour: {depending_on: $target, 0: white, otherwise: grey}
        target_style: {depending_on: $target, 0: none, otherwise: $speeds}
        release: $release
        release_colour: {depending_on: $release, 0: white, otherwise: medium_grey}
        release_style: {depending_on: $release, 0: none, otherwise: $figures}
        intervention: $intervention
        intervention_colour: red
        intervention_style: $width
        distance: 5000
        distance_style: $figures
        covered: $covered

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, train: moving,
      emergency_brake: false, service_brake: false}
