format: 1
id: 074-2/7c5.7
title: In 7a.9 with soft keys, a button shows each icon that fits it
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c5.7
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.5, 035/13.4.1.6, 035/13.4.4.1, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and only one with `stays` must last for
    5 s.
include: [_7b.yaml]
guard: 60min
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.9, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: $step
    title: The button takes each icon in turn
    for_each:
      step, icon, stays=0s:
        - [1..8, 2..9]
        - [9..10, 12..13]
        - [11..23, 15..27]
        - [24..25, 31..32]
        - [26..33, 34..41]
        - [34..35, 44..45]
        - [36..48, 47..59]
        - [49..50, 63..64]
        - [51..58, 66..73]
        - [59..60, 76..77]
        - [61..73, 79..91]
        - [74..75, 95..96]
        - [76..83, 98..105]
        - [84..85, 108..109]
        - [86..98, 111..123]
        - [99..100, 127..128]
        - [101..108, 130..137]
        - [109..110, 140..141]
        - [111..123, 143..155]
        - [124..125, 159..160]
        - [126..133, 162..169]
        - [134..135, 172..173]
        - [136..148, 175..187]
        - [149..150, 191..192]
        - [151..158, 194..201]
        - [159..160, 204..205]
        - [161..173, 207..219]
        - [174..175, 223..224]
        - [176..183, 226..233]
        - [184..185, 236..237]
        - [186..198, 239..251]
        - [199, 255, 5s]
    use: request
    with: {kind: button, number: 88, position: 8, icon: $icon, background: white, stays: $stays}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
