# What the cases of functional identity 6, data available, share.
format: 1

messages:
  special_brakes:
    parameters: {regenerative: keep, shoe: keep, eddy_emergency: keep, eddy_service: keep}
    STM-15: DA
    STM-129:
      {M_TIRB_CMD: $regenerative, M_TIMSH_CMD: $shoe, M_TIEDCBEB_CMD: $eddy_emergency, M_TIEDCBSB_CMD: $eddy_service}
  train_commands:
    parameters: {pantograph: keep, flaps: keep, switch: keep, traction: keep}
    STM-15: DA
    STM-130: {M_TIPANTO_CMD: $pantograph, M_TIFLAP_CMD: $flaps, M_TIMS_CMD: $switch, M_TITR_C_CMD: $traction}
  train_status:
    parameters: {direction: , cab: }
    STM-139: {M_TITR_STATUS: "off", M_TIDIR_STATUS: $direction, M_TICAB_STATUS: $cab}

procedures:
  connect_to_full_tiu:
    title: Connect the STM to a TIU function that has these commands
    parameters: {available: }
    steps:
      - {send: {message: connection_request, connection: tiu}, expect: {STM-141: $available}, within: 10s,
         clause: 035/11.1.1.1.1}

  forward_command:
    title: The train interface follows the command, and stays so
    parameters: {message: , outputs: }
    steps:
      - {send: $message, expect: {state: $outputs}, within: 1s, clause: 035/5.2.4.3}  # 059 §5.2.3.2
      - {hold: {state: $outputs}, within: 3s, clause: 035/5.2.4.3}

  fail_service_brake:
    # The way is the supplier's. A lab file may replace this procedure.
    title: Make the service brake fail
    supplier: true
    steps:
      - inputs: {service_brake: failed}

  read_odometer:
    title: The next multicast has these values, and the parameters are repeated
    parameters: {report: }
    steps:
      - expect:
          - {message: $report, strict: true, within: 1s}
          - {STM-9: any, within: 7s, clause: 035/12.4.1.1}

  judge_odometer:
    title: Each multicast holds its estimates within their bounds
    steps:
      - forbid:
          - {STM-8: {D_EST: {capture: d}, D_MIN: {min: <d>+1}}}
          - {STM-8: {D_EST: {capture: d}, D_MAX: {max: <d>-1}}}
          - {STM-8: {V_EST: {capture: v}, V_MIN: {min: <v>+1}}}
          - {STM-8: {V_EST: {capture: v}, V_MAX: {max: <v>-1}}}
        until: end
        clause: 035/12.1.1.2
