format: 1
id: 074-2/7d.14
title: Flashing texts of group 2 wait their turn, and stay after they are acknowledged
source: SUBSET-074-2-7-d v3.1.0, test case 7d.14
requirements:
  onboard: [035/13.4.2.1, 035/13.4.2.2, 035/13.4.2.3, 035/13.4.2.5, 035/13.4.2.6, 035/15.1.1.1a, 035/15.1.1.4,
            015560/9.3.2.3, 015560/9.3.3.1, 015560/9.3.3.2]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between steps. Here each follows once the last is judged. Sinfo must end within those 5 s.
  - The report of an acknowledgement has the 1.5 s of SUBSET-059 §5.2.6, and so has the display after it.
  - >-
    The source does not say when the next text is offered. ERA_ERTMS_015560 §5.4.1.9 says 1 s after the last, so it must
    come from 0.9 s to 2.5 s after it.
  - The header has the texts deleted together. The steps delete them one by one, and so does this case.
  - The source gives no order for the list. The newest text is on top, ERA_ERTMS_015560 §8.2.3.4.7 d.
  - >-
    Where the source marks no Sinfo for a request or an acknowledgement, none may be heard (ERA_ERTMS_015560 §8.2.3.4.7 h
    and §8.2.3.4.8 c).
  - The source names SUBSET-035 §15.1.1.4, but never has ten texts at once here. 7d.17 does.
  - The source also names ERA_ERTMS_015560 §9.3.1.2. The lab judges a colour by its name, and not by its RGB value.
include: [_7d.yaml]
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - {use: queued_and_kept, with: {group: 2}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
