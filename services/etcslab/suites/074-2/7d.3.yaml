format: 1
id: 074-2/7d.3
title: Texts of more than 20 characters are shown in group 1 in each pair of colours
source: SUBSET-074-2-7-d v3.1.0, test case 7d.3
requirements:
  onboard: [035/13.4.2.1, 035/13.4.2.3, 035/13.4.2.5, 035/13.4.2.6, 035/15.1.1.1a, 035/15.1.1.4, 015560/9.3.3.1,
            015560/9.3.3.2]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between steps. Here each follows once the last is judged. Sinfo must end within those 5 s.
  - The source names SUBSET-035 §15.1.1.4, but never has ten texts at once here. 7d.17 does.
  - The source also names ERA_ERTMS_015560 §9.3.1.2. The lab judges a colour by its name, and not by its RGB value.
include: [_7d.yaml]
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - {use: long_texts_in_colours, with: {group: 1}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
