format: 1
id: 074-2/7c5.9
title: In 7a.9 with soft keys, several buttons show the same icon
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c5.9
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.5, 035/13.4.1.6, 035/13.4.4.1, 035/13.4.3.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The display must also stay for 5 s.
  - The table of 7a.9 links positions 4 and 5 to the keys F5 and F6. F4 and F5 are expected, as in its figure 5 and in 7g.1.
include: [_7b.yaml]
needs:
  dmi_technology: soft_keys
  dmi_configurations: {$X: 7a.9, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: All show the same icon
    use: request
    with: {kind: button, number: 1..7, position: [1..5, 7, 8], icon: 36, background: white, stays: 5s}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
