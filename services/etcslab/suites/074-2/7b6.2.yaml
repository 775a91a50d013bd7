format: 1
id: 074-2/7b6.2
title: In 7a.3, an indicator shows its caption upon an icon only if the icon allows it
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.4.2.1, §9.3.4.2.2, §9.3.4.2.3, §9.3.4.4, §9.3.4.5, §9.4.1.3.
source: SUBSET-074-2-7-b v3.1.0, test case 7b6.2
requirements:
  onboard: [035/15.1.1.1b, 035/13.5.1.1.6]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
  - A display reports which icon and caption it shows, but not their pixels. So the centring of an icon and the order of the
    layers are not checked.
  - The source lists §15.1.1.1 b, but these captions stay below its 12 characters. 7b6.1 reaches them.
include: [_7b.yaml]
needs:
  dmi_configurations: {$X: 7a.3}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: Captions alone
    use: request
    with: {number: 1..3, position: 1..3, caption: 1..3, background: white, stays: 5s}
  - step: 2
    title: Icons alone, filling their areas
    use: request
    with: {number: 1..3, position: 1..3, icon: 1..3, background: white, stays: 5s}
  - step: 3
    title: Icons that hide their captions, filling their areas
    use: request
    with: {number: 1..3, position: 1..3, caption: 1..3, icon: 1..3, background: white, stays: 5s}
  - step: 4
    title: Captions upon icons, filling their areas
    use: request
    with: {number: 1..3, position: 1..3, caption: 1..3, icon: 6, background: white, stays: 5s}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
