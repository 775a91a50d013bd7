format: 1
id: extra/stm-speed-values
title: An STM sends its max speed, system speed and distance in their units, over their whole ranges
description: >-
  By SUBSET-058 §8.1.116, §8.1.117 and §8.1.6, speeds go up to 600 km/h in steps of 5 km/h, and the distance up to
  327.67 km in steps of 10 m. The limits are the supplier's, as in the test cases 5b of SUBSET-074-2.
identity: 074-2/5
requirements: {stm: [035/8.6.1.2, 035/8.6.1.3]}
variants: {kind: [max, system]}
needs: {settable_speeds: {includes: $kind}}
start: {stm: HS, mode: FS, level: L1}

stm:
  - step: 1
    when: {kind: max}
    for_each: {speed: [600, 5, 0, 135]}
    steps:
      - {at: T_$speed = now, use: set_stm_max_speed, with: {speed: $speed}}
      - {expect: {STM-16: $speed/5, strict: false}, since: T_$speed, within: Ts8, clause: 035/8.6.1.2}
      - wait: 1s
  - step: 1
    when: {kind: system}
    for_each: {speed: [600, 5, 0, 135]}
    steps:
      - {at: T_$speed = now, use: set_stm_system_speed,
         with: {speed: $speed, distance: {depending_on: $speed, 600: 0, 5: 327670, 0: 10, 135: 1230}}}
      - expect:
          STM-17: {V_STMSYS: $speed/5, D_STMSYS: {depending_on: $speed, 600: 0, 5: 32767, 0: 1, 135: 123}}
          strict: false
        since: T_$speed
        within: Ts9
        clause: 035/8.6.1.3
      - wait: 1s

end: {stm: HS}
