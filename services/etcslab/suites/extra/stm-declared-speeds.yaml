format: 1
id: extra/stm-declared-speeds
title: Each time that it enters HS, an STM sends the speeds that its supplier declares
description: >-
  An on-board deletes them with the announcement (SUBSET-035 §10.12.1.6), so it needs them each time. A value between
  two steps may be rounded either way. The limits are the supplier's, as in the test cases 5b of SUBSET-074-2.
identity: 074-2/5
requirements: {stm: [035/8.6.1.2, 035/8.6.1.3]}
variants: {kind: [max, system]}
needs:
  depending_on: $kind
  max: {max_speed_kmh: {not: , reference: 600}}
  system: {system_speed_kmh: {not: , reference: 600}, system_distance_m: {reference: 327670}}
start: {stm: CS, mode: FS, level: L1}

stm:
  - step: 1
    for_each: {round: [1, 2]}
    steps:
      - {at: T$round = now, use: order_state, with: {state: HS}, preparatory: true}
      - when: {kind: max, option_max_speed_kmh: {not: }}
        expect: {STM-16: {V_STMMAX: {min: ($option_max_speed_kmh-2)/5, max: ($option_max_speed_kmh+2)/5}}}
        since: T$round
        within: Ts8
        clause: 035/8.6.1.2
      - when: {kind: system, option_system_speed_kmh: {not: }}
        expect:
          STM-17:
            V_STMSYS: {min: ($option_system_speed_kmh-2)/5, max: ($option_system_speed_kmh+2)/5}
            D_STMSYS: {min: ($option_system_distance_m-4.9)/10, max: ($option_system_distance_m+4.9)/10}
        since: T$round
        within: Ts9
        clause: 035/8.6.1.3
      - {use: order_state, with: {state: CS}}
      - wait: 2s

end: {stm: CS}
