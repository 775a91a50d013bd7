format: 1
id: 074-2/7c5.5
title: In 7a.5 to 7a.7, a set of buttons shows different icons
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c5.5
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.5, 035/13.4.1.6, 035/13.4.4.1, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
  - Step 2 asks for icon 45, which none of these configurations has. Icon 43 is sent in its place.
  - On a touch screen, icons 30 to 32 are wider than position 3. They are sent as printed, since no clause lets a display refuse
    them. How it cuts them is not checked.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: [7a.5, 7a.6, 7a.7], others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: Each set of icons replaces the one before
    for_each:
      step, icon, stays=0s:
        - [1, [1, 10, 30, 40, 44]]
        - [2, [2, 11, 31, 41, 43]]
        - [3, [20, 12, 32, 42, 40]]
        - [4, [21, 13, 30, 43, 41], 5s]
    use: request
    with: {kind: button, number: 1..5, position: [1..4, 8], icon: $icon, background: white, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
