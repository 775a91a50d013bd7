# What the cases of application start-up share. The source numbers its messages anew in each case, so here they are
# named for their content. Its T = 0 is T0, its own T0 is T0a, and Tv is the time of the on-board's version.
format: 1

messages:
  # From the STM
  power_on_request: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}, STM-15: PO}
  open_jd: {message: connection_request, connection: jd}
  open_tiu: {message: connection_request, connection: tiu}
  open_biu: {message: connection_request, connection: biu}
  open_dmi: {message: connection_request, connection: dmi}
  stm_version: {STM-1: {N_VERMAJOR: 4}, STM-15: PO}
  need: {STM-15: PO, STM-181: 1}
  no_need: {STM-15: PO, STM-181: 0}
  declared_need: {depending_on: $option_needs_data, true: need, false: no_need}
  request_co: {STM-15: PO, STM-13: CO}
  request_de: {STM-15: CO, STM-13: DE}
  request_cs: {STM-15: CO, STM-13: CS}

  # From the on-board, as they are expected. A monitor holds the addresses in STM-2 to 035 §6.4.1.1.
  control_version: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: {capture: minor}}}
  same_version: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: <minor>}}
  jd_version: {message: same_version, connection: jd}
  tiu_version: {message: same_version, connection: tiu}
  biu_version: {message: same_version, connection: biu}
  dmi_version: {message: same_version, connection: dmi}
  any_addresses: {STM-2: any}
  status: {message: etcs_status, with: {mode: $mode, level: $level, ntc: $Y}}
  any_settings: {STM-31: {NID_DMICHANNEL: {depending_on: $cab, none: any, otherwise: {not: none}}}, STM-30: any}
  tiu_data: {STM-139: {M_TICAB_STATUS: $cab}, STM-141: any}
  tiu_data_at_rest:
    STM-139:
      {M_TITR_STATUS: "off", M_TIDIR_STATUS: {depending_on: $cab, none: any, otherwise: forward}, M_TICAB_STATUS: $cab}
    STM-141: any
  biu_data: {STM-136: any, STM-143: any}
  data_in_co: {STM-177: any, STM-178: any}

  # From the on-board, as the lab sends them
  settings: {STM-31: 1, STM-30: en}
  separate_addresses:
    STM-2:
      {N_ADDR_JD: 0, Q_ADDR_JD: SL4, N_ADDR_DMI_CHANNEL1: 4, Q_ADDR_DMI_CHANNEL1: SL4,
       N_ADDR_DMI_CHANNEL2: 2, Q_ADDR_DMI_CHANNEL2: unavailable, N_ADDR_DMI_CHANNEL3: 2,
       Q_ADDR_DMI_CHANNEL3: unavailable, N_ADDR_DMI_CHANNEL4: 2, Q_ADDR_DMI_CHANNEL4: unavailable,
       N_ADDR_ODO: 2, Q_ADDR_ODO: SL4, N_ADDR_TI: 6, Q_ADDR_TI: SL4, N_ADDR_BI: 19, Q_ADDR_BI: SL4}
  tiu_at_rest:
    parameters: {cab: A}
    STM-139: {M_TITR_STATUS: "off", M_TIDIR_STATUS: forward, M_TICAB_STATUS: $cab}

procedures:
  prepare_at_rest:
    title: Reach a mode with the STM unpowered, the traction off and the direction controller forward
    # Level NTC is that of Y, so that the absence of X does not brake the train (035 §10.3.3.4).
    parameters: {mode: , level: , train_data: valid}
    steps:
      - {use: prepare, with: {mode: $mode, level: $level, ntc: $Y, train_data: $train_data}}
      - inputs: {traction: false, direction: forward}

  serve_slowly:
    title: From now on, each function accepts the STM, and the TIU and BIU send their data after a delay
    parameters: {tiu_after: , biu_after: , version_first: true, cab: A, minor: 0}
    steps:
      - for_each: {function: [tiu, biu, jd, dmi1]}
        whenever:
          name: serve_$function
          on: {STM-1: any, connection: $function}
          send: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: $minor}, connection: $function}
          after:
            depending_on: $version_first
            true: 0s
            false: {depending_on: $function, tiu: $tiu_after, biu: $biu_after, otherwise: 0s}
      - whenever:
          - name: tiu_data
            on: {STM-1: any, connection: tiu}
            send: [{message: tiu_at_rest, with: {cab: $cab}}, train_interface_commands]
            after: $tiu_after
          - {name: biu_data, on: {STM-1: any, connection: biu}, send: [brake_status, brake_parameters],
             after: $biu_after}

  start_up_without_train_data:
    title: The on-board's table of 2a.7
    parameters: {mode: , level: , cab: , safety_level: 4}
    steps:
      - {step: 1, title: The STM connects, at: T0, power: {stm: on},
         open: {connection: control, safety_level: $safety_level}, send: power_on_request,
         expect: control_version, within: Ts9, mark: Tv, clause: 035/7.1.2.2b}
      - {step: 2, title: It is told the addresses, at: Tv, expect: any_addresses, within: Ts11, mark: T0a,
         clause: 035/10.1.1.4}
      - {step: 2, title: It is told the mode and level, at: Tv, expect: status, within: Ts10, mark: T1,
         clause: 035/10.5.1.1b}
      - {step: 2, title: It is told the DMI channel and language, at: Tv, expect: any_settings, within: Ts10,
         clause: "035/10.1.1.5b, 035/10.6.1.1b"}
      - {step: 2, title: The odometer is there, at: Tv, clause: 035/5.2.3.1,
         expect: [{STM-9: any, within: Ts22}, {STM-8: any, within: Ts23}]}
      - {step: 3, title: It connects to the BIU, at: T0a+1s, send: open_biu, expect: [biu_version, biu_data],
         within: Ts13, clause: 035/11.1.1}
      - {step: 4, title: It connects to the JD, when: {option_juridical_data: true}, at: T0a+2s, send: open_jd,
         expect: jd_version, within: Ts12, clause: 035/8.2.1.5}
      - {step: 5, title: It needs no data, at: T0a+3s, send: no_need}
      - {step: 6, title: It connects to the TIU, at: T0a+3.5s, send: open_tiu, expect: [tiu_version, tiu_data],
         within: Ts15, clause: 035/11.1.1.1}
      - {step: 7, title: It asks for CO, at: "max(T1+4.5s, T0a+3.5s)", send: request_co, expect: {STM-14: CO},
         within: Ts16, mark: T2, clause: 035/10.3.2.4 A2}
      - {step: 8, title: It reports CO and asks for CS, at: T2+8s, send: request_cs, expect: {STM-14: CS},
         within: Ts18, mark: T3, clause: 035/10.3.2.4 A4a}
      - {step: 9, title: It reports CS, at: T3+8s, send: {STM-15: CS}}
      - {step: 10, when: {option_juridical_data: true}, at: T3+8.5s, close: jd}
      - {step: 10, title: It closes its other connections, at: T3+8.5s, close: [tiu, biu], clause: 035/8.3.1.6,
         forbid: [{STM-14: FA, since: T0}, {closed: control, lost: any}], hold: {state: {bus: synchronised}},
         within: 5s}
      - {step: 10, title: The odometer is still there, clause: 035/5.2.3.1,
         expect: [{STM-9: any, within: Ts22}, {STM-8: any, within: Ts23}]}

  stm_start_up_without_train_data:
    title: The STM's table of 2a.7
    parameters: {mode: , level: , cab: }
    steps:
      - {step: 1, title: The STM is powered and connects, at: T0, power: {stm: on}, expect: stm_version,
         within: Ts3, mark: T0a, clause: 035/8.2.1.3}
      - {step: 1, title: It does not ask for CO yet, at: T0a, forbid: {STM-13: any}, until: T0a+10s,
         clause: 035/8.2.1.6}
      - {step: 2, title: It tells its need for data, at: T0a+1s, send: version, expect: declared_need, within: Ts5,
         clause: 035/8.2.1.4}
      - {step: 3, title: It is told the addresses, at: Ta = T0a+2s, send: separate_addresses}
      - step: 3
        title: It connects to each function that it uses, at its address
        for_each: {function: [tiu, biu, jd]}
        when:
          {option_connections: $function, option_connects_in_co: {not: $function}, option_connects_in_hs: {not: $function}}
        at: Ta
        expect:
          - {opened: $function, address: {depending_on: $function, tiu: 6, biu: 19, jd: 0}}
          - {STM-1: {N_VERMAJOR: 4}, STM-15: [PO, CO, CS], connection: $function}
        within: Ts6
        clause: 035/6.3.1.3
      # Step 4 is the answers that the set-up has arranged.
      - {step: 5, title: It is told the mode and asks for CO, at: Tm = T0a+10s, send: [settings, status],
         expect: request_co, within: Ts19, mark: T3}
      - {step: 5, title: It connects to the active DMI channel, at: Tm,
         when: {option_connections: dmi1, option_connects_in_co: {not: dmi1}, option_connects_in_hs: {not: dmi1}},
         expect: [{opened: dmi1, address: 4}, {STM-1: {N_VERMAJOR: 4}, connection: dmi1}], since: Ta, within: Ts6,
         clause: 035/6.3.1.3}
      # A repeated request for CO may cross the order.
      - {step: 6, at: Tm, forbid: {STM-13: DE}, until: end, clause: 035/8.3.1.4}
      - {step: 6, title: It enters CO and asks for CS, when: {option_connects_in_co: {not: [tiu, biu]}}, at: T3+0.5s,
         send: {STM-14: CO}, expect: {message: request_cs, strict: false}, within: 10s, mark: T4, clause: 035/8.3.1.4}
      - step: 6
        when: {option_connects_in_co: [tiu, biu]}
        steps:
          - {title: It enters CO, at: To = T3+0.5s, send: {STM-14: CO}, expect: {STM-15: CO}, within: 10s,
             clause: 035/9.2.1.2 2}
          - {title: It connects and asks for CS, expect: {message: request_cs, strict: false}, since: To,
             within: Ts6+10s, mark: T4, clause: 035/8.3.1.4}
      - {step: 7, title: It enters CS, at: T4+0.5s, send: {STM-14: CS}, expect: {STM-15: CS}, within: 10s,
         clause: 035/9.2.1.2 4a}
      - step: 7
        title: What it has opened in CO is at its address too
        for_each: {function: [tiu, biu, jd, dmi1]}
        when: {option_connects_in_co: $function}
        expect: {opened: $function, address: {depending_on: $function, tiu: 6, biu: 19, jd: 0, dmi1: 4}, optional: true}
        since: Ta
        within: 1s
        clause: 035/6.3.1.3

  start_up_to_cs:
    title: The on-board's table of 2a.10
    parameters: {mode: , level: , cab: , safety_level: 4}
    steps:
      - {step: 1, title: The STM connects, at: T0, power: {stm: on},
         open: {connection: control, safety_level: $safety_level}, send: power_on_request,
         expect: control_version, within: Ts9, mark: T0a, clause: 035/7.1.2.2b}
      - {step: 2, title: It is told the addresses, at: T0a, expect: any_addresses, within: Ts11, mark: T1,
         clause: 035/10.1.1.4}
      - {step: 2, title: "It is told the mode, level, DMI channel and language", at: T0a,
         expect: [status, any_settings], within: Ts10, mark: Tm, clause: "035/10.5.1.1b, 035/10.1.1.5b, 035/10.6.1.1b"}
      - {step: 3, title: It connects to the JD, when: {option_juridical_data: true}, at: T1+0.5s, send: open_jd,
         expect: jd_version, within: Ts9, clause: 035/8.2.1.5}
      - {step: 4, title: It connects to the TIU, at: T1+0.75s, send: open_tiu,
         expect: [{message: tiu_version, within: Ts9}, {message: tiu_data_at_rest, within: Ts15}], clause: 035/11.1.1.1}
      - {step: 5, title: It connects to the BIU, at: T1+1s, send: open_biu,
         expect: [{message: biu_version, within: Ts9}, {message: biu_data, within: Ts13}], clause: 035/11.1.1}
      - {step: 2, title: It needs no data, at: "max(T0a, T1)+1s", send: no_need}
      - {step: 6, title: It connects to the DMI, at: "max(T1+1.25s, Tm)", send: open_dmi, expect: dmi_version,
         within: Ts9, clause: 035/8.2.1.5}
      - {step: 7, title: It asks for CO, at: "max(T1+7s, Tm)", send: request_co, expect: {STM-14: CO}, within: Ts16,
         mark: T2, clause: 035/10.3.2.4 A2}
      - {step: 8, title: It reports CO and is given the ETCS data, at: T2+8s, send: {STM-15: CO},
         expect: data_in_co, within: Ts20, clause: 035/10.4.1.8}
      - {step: 8, when: {option_juridical_data: true}, at: T2+8.5s, send: {STM-15: CO, connection: jd}}
      - {step: 8, at: T2+9s, send: {STM-15: CO, connection: dmi}}
      - {step: 8, at: T2+9.5s, send: {STM-15: CO, connection: biu}}
      - {step: 8, at: T2+10s, send: {STM-15: CO, connection: tiu}}
      - {step: 8, title: It sends juridical data, when: {option_juridical_data: true}, at: T2+12s,
         send: {STM-161: {T_JD: 1000, M_DATA: "01 02 03 04"}, STM-15: CO}}
      - {step: 8, title: The odometer is there, at: T0a, expect: [{STM-9: any}, {STM-8: any}], within: Ts21,
         clause: 035/5.2.3.1}
      - {step: 8, title: The reference time is there, at: T0a, hold: {state: {bus: synchronised}}, until: end,
         clause: 035/5.3.1.1}
      - {step: 9, title: It asks for CS, at: T2+13s, send: request_cs, expect: {STM-14: CS}, within: Ts18, mark: T3,
         clause: 035/10.3.2.4 A4a}
      - {step: 10, title: It reports CS, at: T3+1s, send: {STM-15: CS},
         forbid: {STM-14: FA, since: T0, until: end}, clause: 035/10.3.2.2}
      - {step: 10, for_each: {function: [dmi, biu, tiu]}, send: {STM-15: CS, connection: $function}}
      - {step: 10, when: {option_juridical_data: true}, send: {STM-15: CS, connection: jd}}
