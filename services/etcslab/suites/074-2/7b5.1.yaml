format: 1
id: 074-2/7b5.1
title: The frames of indicators flash at 1 Hz and 2 Hz, in either phase
description: The source also names ERA_ERTMS_015560 §9.3.2.1, §9.3.2.3, §9.3.4.1.
source: SUBSET-074-2-7-b v3.1.0, test case 7b5.1
requirements:
  onboard: [035/13.4.3.4, 035/13.4.3.5]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
include: [_7b.yaml]
variants: {service: [unified, customisable]}
needs:
  dmi_configurations:
    $X: {depending_on: $service, unified: 7a.1, customisable: [7a.3, 7a.4, 7a.5, 7a.8]}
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
    title: Captions flash slowly, in opposite phases
    use: request
    with: {number: 3..1, position: 3..1, caption: IND3..IND1, flashing: slow, phase: [normal, counter, counter], stays: 5s}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
