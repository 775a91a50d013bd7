format: 1
id: 074-2/7f.5
title: On a dial of 400 km/h, the STM's speeds and distance are shown in each style while the train runs
source: SUBSET-074-2-7-f v3.1.0, test case 7f.5
requirements:
  onboard: [035/13.4.6.4, 035/13.4.6.2, 035/13.5.1.1.7, 015560/9.3.7.1.1, 015560/9.3.7.1.2, 015560/9.3.7.1.3,
            015560/9.3.7.1.4, 015560/9.3.7.1.8, 015560/9.3.7.1.9]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - >-
    The train changes its speed at 1 m/s2, which is brisker than in the source, and each request follows once the speed is
    shown.
  - The second and third rounds repeat the first in other styles. Here each begins at a standstill, as the first does.
  - >-
    The source also names ERA_ERTMS_015560 §9.3.7.1.5 to §9.3.7.1.7. The lab judges the style of a bar, and not its
    width in cells.
include: [_7.yaml, _7f.yaml]
guard: 120min
# An ETCS dial of another range shows that the configured one is used.
needs: {dmi_configurations: {$X: 7a.9}, speed_dial_kmh: {reference: 250}}
start: {stm: DA, mode: SN, level: NTC, train: standstill, direction: forward, dmi: open}

onboard:
  - use: dial_of_400

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, emergency_brake: false, service_brake: false}
