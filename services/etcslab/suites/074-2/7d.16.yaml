format: 1
id: 074-2/7d.16
title: Texts of 1 to 40 characters, with and without accents, are shown in group 2
source: SUBSET-074-2-7-d v3.1.0, test case 7d.16
requirements:
  onboard: [035/13.4.2.1, 035/13.4.2.3, 035/13.4.2.5, 035/13.4.2.6, 035/15.1.1.1a, 035/15.1.1.4, 015560/9.3.3.1,
            015560/9.3.3.2]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between steps. Here each follows once the last is judged. Sinfo must end within those 5 s.
  - >-
    Where the source marks no Sinfo for a request or an acknowledgement, none may be heard (ERA_ERTMS_015560 §8.2.3.4.7 h
    and §8.2.3.4.8 c).
  - >-
    The text of step 45 reads as 39 characters, where the step has 40. The bytes of its message have a space before the
    colon, and they are sent.
  - The source names SUBSET-035 §15.1.1.4, but never has ten texts at once here. 7d.17 does.
  - The source also names ERA_ERTMS_015560 §9.3.1.2. The lab judges a colour by its name, and not by its RGB value.
include: [_7d.yaml]
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - {use: texts_of_each_size, with: {group: 2}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
