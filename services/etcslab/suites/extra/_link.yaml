# What the cases of the bus and the safety layers share.
format: 1

messages:
  # The lab tells an STM that every function has this safety level.
  functions_at:
    parameters: {level: }
    STM-2:
      {N_ADDR_JD: 2, Q_ADDR_JD: SL$level, N_ADDR_DMI_CHANNEL1: 2, Q_ADDR_DMI_CHANNEL1: SL$level,
       N_ADDR_DMI_CHANNEL2: 2, Q_ADDR_DMI_CHANNEL2: unavailable, N_ADDR_DMI_CHANNEL3: 2,
       Q_ADDR_DMI_CHANNEL3: unavailable, N_ADDR_DMI_CHANNEL4: 2, Q_ADDR_DMI_CHANNEL4: unavailable,
       N_ADDR_ODO: 2, Q_ADDR_ODO: SL4, N_ADDR_TI: 2, Q_ADDR_TI: SL$level, N_ADDR_BI: 2,
       Q_ADDR_BI: SL$level}
  welcome_status: {STM-5: {M_LEVEL: L1, M_MODESTM: SB}}
  juridical_data: {STM-161: &data {T_JD: 30000, M_DATA: "4c 69 6e 6b"}}
  juridical_record: {record-14: {NID_STMX: $X, NID_STMPACKET: 161, carries: juridical_data}}

  # For each connection, a message that an on-board would visibly act on
  acts_on_control: {STM-15: FA}
  acts_on_tiu: {STM-15: DA, STM-130: {M_TIPANTO_CMD: lower, M_TIFLAP_CMD: keep, M_TIMS_CMD: keep, M_TITR_C_CMD: keep}}
  acts_on_biu: {STM-15: DA, STM-128: {M_BIEB_CMD: keep, M_BISB_CMD: apply}}
  acts_on_jd: {STM-15: DA, STM-161: *data}
  acts_on_dmi: {STM-15: DA, STM-38: {NID_XMESSAGE: 1, M_XATTRIBUTE: 1000000001b, Q_ACK: 0, X_TEXT: Spoilt}}
  report: {STM-15: {depending_on: $connection, control: PO, otherwise: DA}, connection: $connection}

  # The same for an STM. It would close a function's connection finally at this version, 035 §7.1.2.4.
  acts_on_stm:
    depending_on: $connection
    control: {STM-14: CO}
    otherwise: {STM-1: {N_VERMAJOR: 5, N_VERMINOR: 0}, connection: $connection}
  harmless: {depending_on: $connection, control: welcome_status, otherwise: {message: version, connection: $connection}}

procedures:
  # The functions are then opened at this level, or at their own where that is lower.
  connect_at:
    title: The STM connects to the STM Control Function at a safety level
    parameters: {level: , state: PO}
    steps:
      - {power: {stm: on}, open: {connection: control, safety_level: $level},
         send: {message: connection_request, with: {state: $state}}, expect: [{STM-1: {N_VERMAJOR: 4}}, {STM-5: any}],
         within: 10s}
      - {when: {state: PO}, send: {STM-15: PO, STM-181: 0}}

  prepare_connection:
    title: An STM in PO has the control connection, or one in DA has another, at a safety level
    parameters: {connection: , level: }
    steps:
      - when: {connection: control}
        steps:
          - {use: prepare, with: {mode: SB, level: L1}}
          - {use: connect_at, with: {level: $level}}
      - when: {connection: {not: control}}
        steps:
          - {use: prepare, with: {x: DA}}
          - {when: {level: {not: 4}}, close: control, use: connect_at, with: {level: $level, state: DA}}
          - {wait: 1s, use: connect_function, with: {function: $connection}}

  watch_effect:
    title: What the message for the connection does to an on-board
    parameters: {connection: , check: , since: }
    steps:
      - when: {check: forbid}
        forbid: &effect
          depending_on: $connection
          control: {appears: {kind: stm_failed, stm: $X}}
          tiu: {state: {pantograph_lowered: true}}
          biu: {state: {service_brake: true}}
          jd: juridical_record
          dmi: {appears: {kind: stm_text, text: Spoilt}}
        since: $since
        within: 6s
        clause: 057/5.5.1.1
      - {when: {check: expect}, expect: *effect, since: $since, within: 10s}

  reconnect:
    title: The STM connects again
    parameters: {connection: , level: }
    steps:
      - wait: 7s  # Two incorrect telegrams must be more than 5.75 s apart, 057 §11.4.5.4.
      - {when: {connection: control}, use: connect_at, with: {level: $level}, clause: 057/5.2.5.4}
      - {when: {connection: {not: control}}, use: connect_function, with: {function: $connection}, clause: 057/5.2.5.4}

  switch_stm_off:
    title: The STM is switched off, and the link is mended
    steps:
      - {power: {stm: off}, link: restore, wait: 6s}

  start_stm:
    title: The STM starts, up to its request for CO or its version at the function
    parameters: {connection: control, level: 4}
    steps:
      - {power: {stm: on}, expect: {STM-1: any, STM-15: PO}, within: 180s, preparatory: true}
      - send: [version, {message: functions_at, with: {level: $level}}, first_settings, welcome_status]
        expect: {depending_on: $connection, control: {STM-13: CO}, otherwise: {STM-1: any, connection: $connection}}
        within: 30s
        preparatory: true
