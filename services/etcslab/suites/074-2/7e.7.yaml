format: 1
id: 074-2/7e.7
title: A sound of 15 tones is played once, repeated and stopped, with no other STM configured
source: SUBSET-074-2-7-e v3.1.0, test case 7e.7
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.8, 035/13.4.5.3, 035/13.4.5.4, 015560/9.3.6.1]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source does not say how exact a length must be. A sound that is played once may end 0.5 s early or late.
  - A continuous sound is heard for as long as in the source. Otherwise a step follows 0.5 s after the last sound has ended.
  - The source names SUBSET-035 §13.4.5.4, but never has two sounds at once here.
include: [_7e.yaml]
needs: {dmi_configurations: {$X: 7a.1, others: none}}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - use: steps_of_7e7

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
