# From power-off to a case's starting conditions, through the interfaces alone.
format: 1

procedures:
  prepare:
    title: Reach the starting conditions
    units: {speed: km/h}
    # Each is a key of `start`. x, y and z are the states of the STMs.
    parameters:
      x: NP
      y: NP
      z: NP
      mode: {depending_on: $x, DA: SN, otherwise: {depending_on: $y, DA: SN, otherwise: SB}}
      level:
        depending_on: $mode
        SN: NTC
        UN: L0
        SB/SL/NL: {depending_on: $x, HS/DA: NTC, otherwise: L1}
        otherwise: L1
      ntc: {depending_on: $y, DA: $Y, otherwise: {depending_on: $z, DA: $Z, otherwise: $X}}
      train: standstill
      speed: 20
      train_data:
        depending_on: $mode
        SB: {depending_on: $x, NP/PO/CO: invalid, otherwise: valid}
        NP/SL/NL/SH/PS/IS: invalid
        otherwise: valid
      cab: {depending_on: $mode, NP/SL/PS: none, otherwise: A}
      direction: {depending_on: $train, moving: forward, otherwise: any}
      tiu: closed
      biu: closed
      jd: closed
      dmi: closed
      dmi1: closed
    steps:
      - when: {side: onboard, mode: {not: NP}}
        use: prepare_onboard
        with:
          {x: $x, y: $y, z: $z, mode: $mode, level: $level, ntc: $ntc, train: $train, speed: $speed,
           train_data: $train_data, cab: $cab}
      - {when: {side: onboard, direction: {not: any}}, inputs: {direction: $direction}}
      - {when: {side: onboard, tiu: open}, use: connect_function, with: {function: tiu}}
      - {when: {side: onboard, biu: open}, use: connect_function, with: {function: biu}}
      - {when: {side: onboard, jd: open}, use: connect_function, with: {function: jd}}
      - {when: {side: onboard, dmi: open}, use: connect_function, with: {function: dmi}}
      - {when: {side: onboard, dmi1: open}, use: connect_function, with: {function: dmi1}}
      - when: {side: stm}
        use: prepare_stm
        with:
          {x: $x, mode: $mode, level: $level, ntc: $ntc, train: $train, speed: $speed,
           train_data: $train_data, cab: $cab, direction: {depending_on: $direction, any: neutral, otherwise: $direction}}

  prepare_onboard:
    title: Bring the on-board and the STMs that the lab plays to their states
    parameters: {x: , y: , z: , mode: , level: , ntc: , train: , speed: , train_data: , cab: }
    units: {speed: km/h}
    steps:
      - use: power_up_onboard
        with: {cab: {depending_on: $cab, B: B, otherwise: A}}
      - for_each: &each_stm {who: [X, Y, Z]}
        stm: &its_identity {depending_on: $who, X: $X, Y: $Y, Z: $Z}
        use: before_mission
        with: {state: &its_state {depending_on: $who, X: $x, Y: $y, Z: $z}}
      - use: reach_mode
        with: {mode: $mode, level: $level, ntc: $ntc, speed: $speed, train_data: $train_data, cab: $cab}
      - for_each: *each_stm
        stm: *its_identity
        use: during_mission
        with: {state: *its_state, level: $level, ntc: $ntc, speed: $speed}
      - when: {train: standstill}
        use: stop_train
      - when: {train: moving}
        use: run_at
        with: {speed: $speed}
      - for_each: *each_stm
        stm: *its_identity
        use: leave_stm_in
        with: {state: *its_state}

  before_mission:
    title: Start an STM that takes part in the start of mission
    parameters: {state: }
    steps:
      - when: {state: [DE, CS, HS, DA, FA]}
        steps:
          - {use: connect_stm, with: {needs_data: {depending_on: $state, DE: 1, otherwise: 0}}}
          - {use: request_state, with: {state: CO}}
      - when: {state: [CS, HS, DA, FA]}
        steps:
          - {use: request_state, with: {state: CS}}
          - use: obey_orders
          - use: need_no_data
      - when: {state: DE}
        steps:
          - use: obey_orders
          - whenever: {name: ask_de_$stm, on: {STM-175: any}, send: {STM-15: CO, STM-13: DE}, after: 200ms}

  during_mission:
    title: Start an STM that stays in PO or CO, or have one ordered to HS
    parameters: {state: , level: , ntc: , speed: }
    units: {speed: km/h}
    steps:
      - when: {state: [PO, CO]}
        use: connect_stm
      - when: {state: CO}
        use: request_state
        with: {state: CO}
      - when: {state: HS}
        if: {stm: CS}
        steps:
          - wait: 2s
          - if: {stm: CS}
            steps:
              - {use: run_at, with: {speed: $speed}}
              - send: {message: level_transition, with: {level: NTC, ntc: $stm, distance: 5000}}

  leave_stm_in:
    title: Wait for the STM's state, and leave its answers to the case
    parameters: {state: }
    steps:
      - when: {state: [DE, CS, HS, DA]}
        expect: {state: {stm: $state}}
        within: 20s
      - when: {state: [DE, CS, HS, DA, FA]}
        use: stop_obeying
      - when: {state: [CS, HS, DA, FA]}
        stop: no_data_$stm
      - when: {state: DE}
        stop: ask_de_$stm
        send: data_request
      - when: {state: FA}
        send: {STM-15: FA}
