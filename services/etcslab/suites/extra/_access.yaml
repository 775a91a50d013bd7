# What the cases on an STM's access to the on-board's functions share, SUBSET-035 §5.3.1.1.
format: 1

messages:
  brakes:
    parameters: {command: apply, state: current}
    STM-15: $state
    STM-128: {M_BIEB_CMD: $command, M_BISB_CMD: $command}
  special_brakes:
    parameters: {state: current}
    STM-15: $state
    STM-129: {M_TIRB_CMD: suppress, M_TIMSH_CMD: suppress, M_TIEDCBEB_CMD: suppress, M_TIEDCBSB_CMD: suppress}
  train_commands:
    parameters: {state: current}
    STM-15: $state
    STM-130: {M_TIPANTO_CMD: lower, M_TIFLAP_CMD: close, M_TIMS_CMD: open, M_TITR_C_CMD: cut_off}
  indicator:
    parameters: {caption: AB, number: 1, state: current}
    STM-15: $state
    STM-35:
      indicators:
        - {NID_INDICATOR: $number, NID_INDPOS: $number, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: $caption}
  juridical_data:
    parameters: {data: }
    STM-161: {T_JD: 30000, M_DATA: $data}

procedures:
  use_open_functions:
    title: The STM is served by the functions that are open to every STM
    parameters: {state: }
    steps:
      - {inputs: {traction: false}, wait: 1s}
      - {send: {message: connection_request, connection: tiu}, within: 5s, clause: 035/5.3.1.1,
         expect: [{STM-1: any, connection: tiu}, {STM-139: {M_TITR_STATUS: "off"}}, {STM-141: any}]}
      - {send: {message: connection_request, connection: biu}, within: 5s, clause: 035/5.3.1.1,
         expect: [{STM-1: any, connection: biu}, {STM-136: {M_BIEB_STATUS: available}}, {STM-143: any}]}
      - {inputs: {traction: true}, expect: {STM-139: {M_TITR_STATUS: "on"}, strict: false}, within: 1s,
         clause: 035/11.1.1.1a}
      - {expect: [{STM-8: any, within: 1s}, {STM-9: any, within: 6s}], clause: 035/5.2.3.1}
      - when: {option_juridical_data: true}
        steps:
          - {use: connect_function, with: {function: jd}}
          - send: {STM-15: $state, STM-161: {T_JD: 30000,
                                             M_DATA: &data {depending_on: $state, PO: "01", CO: "02", DE: "03",
                                                            CS: "04", HS: "06", DA: "07"}}}
            expect: {record-14: {NID_STMX: $stm, carries: {message: juridical_data, with: {data: *data}}}}
            within: 5s
            clause: 035/14.1.1.1

  command_brakes_in_vain:
    title: The STM's brake commands have no effect
    parameters: {clause: 035/5.3.1.1}
    steps:
      - {send: brakes, hold: {state: {emergency_brake: unchanged, service_brake: unchanged}}, within: 2s,
         clause: $clause}

  command_train_in_vain:
    title: The STM's train interface commands have no effect
    parameters: {clause: 035/5.3.1.1}
    steps:
      - send: [special_brakes, train_commands]
        hold:
          state:
            {regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
             eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged,
             pantograph_lowered: unchanged, air_flaps_closed: unchanged, main_switch_open: unchanged,
             traction_cut_off: unchanged}
        within: 2s
        clause: $clause

  command_train:
    title: The train interface follows the STM
    parameters: {state: current, clause: 035/5.3.1.1}
    steps:
      - {hold: {state: {regenerative_brake_inhibited: false, pantograph_lowered: false}}, within: 1s, clause: $clause}
      - {send: [{message: special_brakes, with: {state: $state}}, {message: train_commands, with: {state: $state}}],
         expect: {state: {regenerative_brake_inhibited: true, pantograph_lowered: true}}, within: 1s, clause: $clause}

  connect_to_commands:
    title: The STM connects to the BIU, and to a TIU function that has the commands that are checked
    steps:
      - {send: {message: connection_request, connection: tiu},
         expect: {STM-141: {M_TIRB_CMD_AVAIL: 1, M_TIPANTO_CMD_AVAIL: 1}},
         within: 10s}
      - {use: connect_function, with: {function: biu}}
