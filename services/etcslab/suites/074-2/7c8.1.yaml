format: 1
id: 074-2/7c8.1
title: The caption of a button has up to 12 characters, and breaks after the sixth
description: The source also names ERA_ERTMS_015560 §9.3.4.1, §9.3.4.2.1, §9.3.4.5, §9.3.5.1, §9.3.5.2.
source: SUBSET-074-2-7-c v3.1.0, test case 7c8.1
requirements:
  onboard: [035/13.4.4.1, 035/15.1.1.1b, 035/13.4.3.2]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here the display must stay for 5 s from when it is right.
include: [_7b.yaml]
variants: {service: [unified, customisable]}
needs:
  dmi_configurations:
    $X: {depending_on: $service, unified: 7a.1, customisable: [7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1
    title: Up to 6 characters take one line
    use: request
    with: {kind: button, number: 1..3, position: 1..3, caption: [h, hello, "HELLO!"], stays: 5s}
  - step: 2
    title: Up to 6 characters take one line, also beyond ASCII
    use: request
    with: {kind: button, number: 1..3, position: 1..3, caption: ["Ä", "äáâå", "äöüÄÖÜ"], stays: 5s}
  - step: 3
    title: From 7 to 11 characters take two lines
    use: request
    with: {kind: button, number: 1..3, position: 1..3, caption: ["Hello?!", "Hello you", "Hello World"], stays: 5s}
  - step: 4
    title: From 7 to 11 characters take two lines, also beyond ASCII
    use: request
    with: {kind: button, number: 1..3, position: 1..3, caption: ["Störung", "Arrêt forcé", "Nöd bromsen"], stays: 5s}
  - step: 5
    title: 12 characters fill both lines
    use: request
    with: {kind: button, number: 1..3, position: 1..3, caption: ["HELLO!HELLO!", "123456789ABC", Badsplitting], stays: 5s}
  - step: 6
    title: 12 characters fill both lines, also beyond ASCII
    use: request
    with: {kind: button, number: 1..3, position: 1..3, caption: ["Bremsstörung", "Lüfterstörng", "äöüÄÖÜäöüÄÖÜ"], stays: 5s}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
