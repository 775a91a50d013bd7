format: 1
id: 074-2/7b5.3
title: Whole indicators flash at the configured 0.5 Hz and 1 Hz, in either phase
description: The source also names ERA_ERTMS_015560 §9.3.2.2, §9.3.2.3, §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b5.3
requirements:
  onboard: [035/13.4.3.4, 035/13.4.3.5, 035/13.5.1.1.8, 035/15.1.1.3]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
  - The source lists §13.5.1.1.8, §15.1.1.3 only for the configuration, which has no steps. This case checks them.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: 7a.6}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: Nothing flashes
    use: request
    with: {number: 3..1, position: 3..1, caption: IND3..IND1, stays: 5s}
  - step: 2
    title: Captions flash slowly and fast, in phase
    use: request
    with: {number: 3..1, position: 3..1, caption: IND3..IND1, flashing: [slow, fast, fast], stays: 5s}
  - step: 3
    title: Icons flash slowly and fast, in phase
    use: request
    with: {number: 3..1, position: 3..1, icon: [10, 2, 1], flashing: [slow, fast, fast], stays: 5s}
  - step: 4
    title: Captions flash slowly, in opposite phases
    use: request
    with: {number: 3..1, position: 3..1, caption: IND3..IND1, flashing: slow, phase: [normal, counter, counter], stays: 5s}
  - step: 5
    title: Icons flash slowly, in opposite phases
    use: request
    with: {number: 3..1, position: 3..1, icon: [10, 2, 1], flashing: slow, phase: [normal, counter, counter], stays: 5s}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
