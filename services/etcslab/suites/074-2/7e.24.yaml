format: 1
id: 074-2/7e.24
title: Two configured sounds are started and stopped together in each way, beside another STM's sounds
source: SUBSET-074-2-7-e v3.1.0, test case 7e.24
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.7, 035/13.4.1.8, 035/13.4.5.2, 035/13.4.5.3, 035/13.4.5.4,
            015560/9.3.6.1]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source does not say how exact a length must be. A sound that is played once may end 0.5 s early or late.
  - A continuous sound is heard for as long as in the source. Otherwise a step follows 0.5 s after the last sound has ended.
  - The source takes its steps from 7e.23, and lets any other STM have a configuration with sounds. Here that is Y.
include: [_7e.yaml]
needs: {dmi_configurations: {$X: [7a.3, 7a.5, 7a.6, 7a.7], $Y: [7a.8, 7a.9, 7a.3, 7a.5, 7a.6, 7a.7]}}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - use: steps_of_7e23

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
