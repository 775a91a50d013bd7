format: 1
id: 074-2/7b6.3
title: In 7a.5 to 7a.7, an indicator shows its caption upon an icon only if the icon allows it
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.4.2.1, §9.3.4.2.2, §9.3.4.2.3, §9.3.4.4, §9.3.4.5, §9.4.1.3.
source: SUBSET-074-2-7-b v3.1.0, test case 7b6.3
requirements:
  onboard: [035/15.1.1.1b, 035/13.5.1.1.6]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
  - A display reports which icon and caption it shows, but not their pixels. So the centring of an icon and the order of the
    layers are not checked.
  - The source lists §15.1.1.1 b, but these captions stay below its 12 characters. 7b6.1 reaches them.
  - Step 5 expects icons alone, but icon 43 allows a caption upon it. So indicators 4 and 8 must show theirs, ERA_ERTMS_015560
    §9.3.4.2.2.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: [7a.5, 7a.6, 7a.7]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: Captions alone
    use: request
    with: {number: 1..8, position: 1..8, caption: 1..8, background: white, stays: 5s}
  - step: 2
    title: Icons alone, filling their areas
    use: request
    with: {number: 1..8, position: 1..8, icon: [1, 2, 10..13, 20, 21], background: white, stays: 5s}
  - step: 3
    title: Icons alone, smaller than their areas
    use: request
    with: {number: 1..8, position: 1..8, icon: [40..43, 40..43], background: white, stays: 5s}
  - step: 4
    title: Icons that hide their captions, filling their areas
    use: request
    with: {number: 1..8, position: 1..8, caption: 1..8, icon: [1, 2, 10..13, 20, 21], background: white, stays: 5s}
  - step: 5
    title: Icons with and without a caption upon them, smaller than their areas
    use: request
    with: {number: 1..8, position: 1..8, caption: 1..8, icon: [40..43, 40..43], background: white, stays: 5s}
  - step: 6
    title: Captions upon icons, smaller than their areas
    use: request
    with: {number: 1..8, position: 1..8, caption: 1..8, icon: 43, background: white, stays: 5s}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
