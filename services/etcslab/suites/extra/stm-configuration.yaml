format: 1
id: extra/stm-configuration
title: An STM asks to leave CO once it has each kind of configuration data that it needs, and not before
description: >-
  One packet of those that SUBSET-035 §8.3.1.2 lists is withheld for 12 s, since an STM may take 10 s over an answer
  (§10.3.2.4). In NL and SL no ETCS data is sent at all. An STM
  waits only for what its national operation needs (§8.3.1.1), so a packet that it declares in unused_configuration is not
  withheld. The standard gives no limit for the request, which has 30 s.
include: [_stm.yaml]
requirements: {stm: [035/8.3.1.1, 035/8.3.1.2, 035/8.3.1.3, 035/8.3.1.4, 035/8.3.1.5]}
variants:
  - {mode: [SB], request: [CS], withheld: [train, traction, additional_data, national_values]}
  - {mode: [SB], request: [CS], withheld: [train_interface_status, train_interface_commands, brake_status]}
  - {mode: [SB], request: [DE], withheld: [national_values, train_interface_status, brake_parameters]}
  - {mode: [NL], request: [CS], withheld: [train_interface_status]}
  - {mode: [SL], request: [CS], withheld: [brake_parameters]}
parameters:
  used: {depending_on: $withheld, train_interface_status/train_interface_commands: [tiu],
         brake_status/brake_parameters: [biu], otherwise: []}
  packet: {depending_on: $withheld, train: [], traction: 176, additional_data: 177, national_values: 178, brake_status: 136,
           train_interface_status: 139, train_interface_commands: 141, brake_parameters: 143}
needs:
  needs_data: {depending_on: $mode, SB: {depending_on: $request, DE: true, CS: false}, otherwise: {reference: true}}
  connections: {includes: $used}
  connects_in_hs: {excludes: $used}
  unused_configuration: {excludes: $packet}
start: {stm: CO, mode: $mode, level: L1}

messages:
  train:
    STM-175:
      {NC_CDTRAIN: 2, NC_TRAIN: 4, L_TRAIN: 200, V_MAXTRAIN: 32, M_LOADINGGAUGE: 1, M_AXLELOADCAT: 0, M_AIRTIGHT: 0,
       M_TRAINTYPE: undefined}
  traction:
    STM-176:
      {T_BRAKE_SERVICE: 20, T_BRAKE_EMERGENCY: 15, T_TRACTION_CUT_OFF: 10, M_BRAKE_POSITION: 0,
       M_BRAKE_PERCENTAGE_STM: 120}

stm:
  setup:
    - {use: prepare, with: {x: NP}}
    - when: {withheld: [train_interface_status, train_interface_commands]}
      stop: serve_tiu
      whenever:
        name: serve_tiu_in_part
        on: {STM-1: any, connection: tiu}
        send:
          - {message: version, connection: tiu}
          - {depending_on: $withheld, train_interface_status: train_interface_commands, otherwise: train_interface_status}
    - when: {withheld: [brake_status, brake_parameters]}
      stop: serve_biu
      whenever:
        name: serve_biu_in_part
        on: {STM-1: any, connection: biu}
        send:
          - {message: version, connection: biu}
          - {depending_on: $withheld, brake_status: brake_parameters, otherwise: brake_status}
    - use: accept_stm
    - {expect: {STM-13: CO}, within: 30s}
    - {use: order_state, with: {state: CO}}
    - {for_each: {function: [tiu, biu]}, when: {function: $used}, expect: {state: {$function: open}}, within: 30s}
    - {when: {mode: [NL, SL]}, send: {message: etcs_status, with: {mode: $mode, level: L1}}}
  steps:
    - step: 1
      title: All else comes, and the data entry starts
      when: {mode: SB}
      steps:
        - {for_each: {data: [additional_data, national_values]}, when: {data: {not: $withheld}}, send: $data}
        - send: {STM-184: start}
        - {for_each: {data: [train, traction]}, when: {data: {not: $withheld}}, send: $data}
    - {step: 2, title: It waits, forbid: {STM-13: [DE, CS]}, since: T0-1s, within: 12s, clause: 035/8.3.1.1}
    - step: 3
      title: The rest comes
      send: $withheld
      expect: {STM-15: CO, STM-13: $request}
      within: 30s
      clause: {depending_on: $mode, SB: {depending_on: $request, CS: 035/8.3.1.3, DE: 035/8.3.1.5}, otherwise: 035/8.3.1.4}

end: {stm: CO}
