format: 1
id: 074-2/7f.2
title: On a dial of 140 km/h, the STM's speeds and distance are shown in each style while the train runs
source: SUBSET-074-2-7-f v3.1.0, test case 7f.2
requirements: {onboard: [035/13.4.6.4, 035/13.5.1.1.7]}
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - >-
    The train changes its speed at 1 m/s2, which is brisker than in the source, and each request follows once the speed is
    shown.
  - The second and third rounds repeat the first in other styles. Here each begins at a standstill, as the first does.
include: [_7.yaml, _7f.yaml]
guard: 60min
needs: {dmi_configurations: {$X: [7a.3, 7a.5]}}
start: {stm: DA, mode: SN, level: NTC, train: standstill, direction: forward, dmi: open, speed_dial: 140}

onboard:
  - use: dial_of_140

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, emergency_brake: false, service_brake: false}
