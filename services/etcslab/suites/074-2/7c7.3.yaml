format: 1
id: 074-2/7c7.3
title: Whole buttons flash at the configured 0.5 Hz and 1 Hz, in either phase
description: The source also names ERA_ERTMS_015560 §9.3.2.2, §9.3.2.3, §9.3.4.1, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c7.3
requirements:
  onboard: [035/13.4.3.4, 035/13.4.3.5, 035/13.4.4.1, 035/13.5.1.1.8]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: 7a.6}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: Nothing flashes
    use: request
    with: {kind: button, number: 3..1, position: 3..1, caption: BUT3..BUT1, stays: 5s}
  - step: 2
    title: Captions flash slowly and fast, in phase
    use: request
    with: {kind: button, number: 3..1, position: 3..1, caption: BUT3..BUT1, flashing: [slow, fast, fast], stays: 5s}
  - step: 3
    title: Icons flash slowly and fast, in phase
    use: request
    with: {kind: button, number: 3..1, position: 3..1, icon: [40, 31, 30], flashing: [slow, fast, fast], stays: 5s}
  - step: 4
    title: Captions flash slowly, in opposite phases
    use: request
    with:
      kind: button
      number: 3..1
      position: 3..1
      caption: BUT3..BUT1
      flashing: slow
      phase: [normal, counter, counter]
      stays: 5s
  - step: 5
    title: Icons flash slowly, in opposite phases
    use: request
    with:
      kind: button
      number: 3..1
      position: 3..1
      icon: [40, 31, 30]
      flashing: slow
      phase: [normal, counter, counter]
      stays: 5s

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
