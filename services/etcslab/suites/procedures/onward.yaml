# From any mode on to Full Supervision, and across level borders, by SUBSET-026 §5.4, §5.10 and §5.11.
format: 1

messages:
  revocation_of_emergency_stop:
    radio-18: {M_ACK: 0, NID_EM: 1}

procedures:
  leave_trip:
    title: The train stops, the driver acknowledges the trip, and the RBC recognises that
    parameters: {level: }
    steps:
      - {use: stop_train, mark: stopped}
      - {use: acknowledge_trip, with: {mode: {depending_on: $level, L0: UN, NTC: SN, otherwise: PT}}}
      - when: {level: [L2, L3]}
        steps:
          - {expect: {record-9: {carries: {radio-6: {}}}, since: stopped}, within: 10s, clause: 026/5.11.2.2}
          - {send: revocation_of_emergency_stop, wait: 1s}

  acknowledge_level:
    title: The driver acknowledges a level where that is due
    parameters: {level: , from: }
    steps:
      # 026 §5.10.4.4
      - {when: {level: [L0, NTC]}, driver: acknowledge}
      - {when: {level: [L1, L2, L3], from: NTC}, driver: acknowledge}

  pass_into_level:
    title: The running train passes an immediate level transition order
    parameters: {level: , from: }
    steps:
      - send: {message: level_transition, with: {level: $level}}
        expect: {state: {level: $level}}
        within: 5s
        clause: 026/5.10.3
      - {use: acknowledge_level, with: {level: $level, from: $from}}

  cross_announced_border:
    title: The train runs across the announced level border
    parameters: {level: , from: , mode: }
    steps:
      # Without an authority, UN and SN would end in a trip, 026 §4.6.3 [39]. The border may be near, so it comes first.
      - {when: {mode: [UN, SN], level: {not: L1}}, send: radio_authority}
      - {when: {mode: {not: TR}}, use: run_at}
      - {when: {mode: [UN, SN], level: L1}, send: balise_authority}
      - {expect: {state: {level: $level}}, within: 60s, clause: 026/5.10.1.5}
      - {use: acknowledge_level, with: {level: $level, from: $from}}
      - {when: {mode: [SB, PT]}, use: stop_train}

  go_on_in_fs:
    title: From the present mode to Full Supervision, in level 1 if the level has none
    parameters: {level: , mode: }
    steps:
      - {when: {mode: TR}, use: leave_trip, with: {level: $level}}
      - when: {level: [L2, L3]}
        steps:
          - {when: {mode: [SB, TR, PT]}, use: stop_train}
          - {when: {mode: [SB, TR, PT]}, driver: start, expect: {radio-132: {}}, within: 10s, clause: 026/5.4.3.2}
          - {when: {mode: {not: FS}}, send: radio_authority}
      - when: {level: L1, mode: {not: FS}}
        steps:
          - {when: {mode: [SB, TR, PT]}, steps: [use: stop_train, {use: start_mission, with: {level: L1}}]}
          - use: run_at
          - send: balise_authority
      - when: {level: [L0, NTC]}
        steps:
          - {when: {mode: SB}, steps: [use: stop_train, {use: start_mission, with: {level: $level}}]}
          - use: run_at
          - send: {message: level_transition, with: {level: L1, distance: 100}}
          - {use: cross_announced_border, with: {level: L1, from: $level, mode: UN}}
      - {expect: {state: {mode: FS}}, within: 5s, clause: 026/4.6.3}
