# The lab plays the on-board against an STM, by SUBSET-035 §7 to §12.
format: 1

messages:
  addresses:
    STM-2:
      {N_ADDR_JD: 2, Q_ADDR_JD: SL4, N_ADDR_DMI_CHANNEL1: 2, Q_ADDR_DMI_CHANNEL1: SL4,
       N_ADDR_DMI_CHANNEL2: 2, Q_ADDR_DMI_CHANNEL2: unavailable, N_ADDR_DMI_CHANNEL3: 2,
       Q_ADDR_DMI_CHANNEL3: unavailable, N_ADDR_DMI_CHANNEL4: 2, Q_ADDR_DMI_CHANNEL4: unavailable,
       N_ADDR_ODO: 2, Q_ADDR_ODO: SL4, N_ADDR_TI: 2, Q_ADDR_TI: SL4, N_ADDR_BI: 2, Q_ADDR_BI: SL4}
  etcs_status:
    parameters: {mode: , level: , ntc: $X}
    STM-5:
      depending_on: $level
      NTC: {M_LEVEL: NTC, NID_NTC: $ntc, M_MODESTM: $mode}
      otherwise: {M_LEVEL: $level, M_MODESTM: $mode}
  first_settings:
    {STM-30: en, STM-31: 1, STM-7: inactive, STM-47: inactive}
  train_interface_status:
    parameters: {cab: A, direction: neutral}
    STM-139:
      depending_on: $baseline
      2: {M_TITR_C_STATUS: 2, M_TIDIR_STATUS: 2, M_TICAB_STATUS: 1}
      3: {M_TITR_STATUS: "on", M_TIDIR_STATUS: $direction, M_TICAB_STATUS: $cab}
  train_interface_commands:
    STM-141:
      {M_TIRB_CMD_AVAIL: 1, M_TIMSH_CMD_AVAIL: 1, M_TIEDCBEB_CMD_AVAIL: 1, M_TIEDCBSB_CMD_AVAIL: 1,
       M_TIPANTO_CMD_AVAIL: 1, M_TIFLAP_CMD_AVAIL: 1, M_TIMS_CMD_AVAIL: 1, M_TITR_C_CMD_AVAIL: 1}
  brake_status:
    STM-136: {M_BIEB_STATUS: available, M_BISB_STATUS: available}
  brake_parameters:
    STM-143: {T_EB_MAXDELAY: 50, T_SB_MAXDELAY: 50}
  train_data:
    STM-175:
      {NC_CDTRAIN: 2, NC_TRAIN: 4, L_TRAIN: 200, V_MAXTRAIN: 32, M_LOADINGGAUGE: 1, M_AXLELOADCAT: 0,
       M_AIRTIGHT: 0, M_TRAINTYPE: undefined}
    STM-176:
      {T_BRAKE_SERVICE: 20, T_BRAKE_EMERGENCY: 15, T_TRACTION_CUT_OFF: 10, M_BRAKE_POSITION: 0,
       M_BRAKE_PERCENTAGE_STM: 120}
  additional_data:
    STM-177:
      {NID_ENGINE: 1234567, M_ADHESION: 1, YEAR: 20, MONTH: 1, DAY: 1, HOUR: 0, MINUTES: 0, SECONDS: 0, TTS: 0,
       NID_OPERATIONAL_STM: 1234FFFFh}
  national_values:  # The default values, 026 A.3.2
    STM-178:
      {Q_SCALE: 1m, V_NVSHUNT: 6, V_NVSTFF: 8, V_NVONSIGHT: 6, V_NVLIMSUPERV: 20, V_NVUNFIT: 20, V_NVREL: 8,
       D_NVROLL: 2, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0, Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0,
       V_NVALLOWOVTRP: 0, V_NVSUPOVTRP: 6, D_NVOVTRP: 200, T_NVOVTRP: 60, D_NVPOTRP: 200, M_NVCONTACT: 2,
       T_NVCONTACT: 255, M_NVDERUN: 1, D_NVSTFF: 32767, Q_NVDRIVER_ADHES: 0, A_NVMAXREDADH1: 20,
       A_NVMAXREDADH2: 14, A_NVMAXREDADH3: 14, Q_NVLOCACC: 12, M_NVAVADH: 0, M_NVEBCL: 9, Q_NVKINT: 0}
  baseline_2_data:
    STM-175:
      {NID_OPERATIONAL: 1234FFFFh, NC_TRAIN: 0, L_TRAIN: 200, V_MAXTRAIN: 32, M_LOADINGGAUGE: 0, M_AXLELOAD: 40,
       M_AIRTIGHT: 0, N_ITER: 0}
    STM-176:
      {T_BEGIN_SB_EF: 100, T_FULL_SB_EF: 300, N_ITER_SB: 0, T_BEGIN_EB_EF: 50, T_FULL_EB_EF: 200, N_ITER_EB: 0,
       T_TRACTION_CUT_OFF: 100, A_MAX: 20}
    STM-177:
      {NID_DRIVER: 1, NID_ENGINE: 1234567, M_ADHESION: 1, T_YEAR: 20, T_MONTH: 1, T_DAY: 1, T_MINUTES: 0,
       T_SECONDS: 0, T_TTS: 0}
    STM-178:
      {Q_SCALE: 1m, V_NVSHUNT: 6, V_NVSTFF: 8, V_NVONSIGHT: 6, V_NVUNFIT: 20, V_NVREL: 8, D_NVROLL: 2,
       V_NVALLOWOVTRP: 0, V_NVSUPOVTRP: 6, D_NVOVTRP: 200, T_NVOVTRP: 60, D_NVPOTRP: 200, D_NVSTFF: 32767,
       Q_NVDRIVER_ADHES: 0}

procedures:
  prepare_stm:
    title: Bring the STM to its state
    parameters: {x: , mode: , level: , ntc: , train: , speed: , train_data: , cab: , direction: neutral}
    units: {speed: km/h}
    steps:
      - {power: {onboard: on}, inputs: {cab: $cab, direction: $direction}}
      - {use: serve_functions, with: {cab: $cab, direction: $direction}}
      - when: {x: {not: NP}}
        use: accept_stm
        with: {level: $level, ntc: $ntc}
      - when: {x: [CO, DE, CS, HS, DA]}
        use: configure_stm
      - when: {x: [DE, CS, HS, DA], baseline: 3}
        use: enter_data
        with: {state: {depending_on: $x, DE: DE, otherwise: CS}}
      - when: {x: [CS, HS, DA], baseline: 2}
        steps:
          - {send: baseline_2_data, wait: 1s}
          - {use: order_state, with: {state: CS}}
      - when: {x: [PO, CO], train_data: valid}
        send: train_data
      - when: {x: [HS, DA]}
        use: order_state
        with: {state: HS}
      - when: {x: {not: NP}, mode: {not: SB}}
        send: {message: etcs_status, with: {mode: $mode, level: $level, ntc: $ntc}}
      - when: {x: DA}
        use: order_state
        with: {state: DA}
      - when: {x: FA}
        use: order_state
        with: {state: FA}
      - when: {train: moving}
        drive: $speed km/h
        wait: 10s

  serve_functions:
    title: From now on, the TIU, BIU, DMI and juridical functions accept the STM
    parameters: {cab: A, direction: neutral}
    steps:
      - whenever:
          - name: serve_tiu
            on: {STM-1: any, connection: tiu}
            send:
              depending_on: $baseline
              2: [{message: version, connection: tiu}, train_interface_status]
              3:
                - {message: version, connection: tiu}
                - {message: train_interface_status, with: {cab: $cab, direction: $direction}}
                - train_interface_commands
          - name: serve_biu
            on: {STM-1: any, connection: biu}
            send:
              depending_on: $baseline
              2: [{message: version, connection: biu}, brake_status]
              3: [{message: version, connection: biu}, brake_status, brake_parameters]
          - {name: serve_jd, on: {STM-1: any, connection: jd}, send: {message: version, connection: jd}}
          - {name: serve_dmi1, on: {STM-1: any, connection: dmi1}, send: {message: version, connection: dmi1}}

  accept_stm:
    title: Power the STM, and accept it at the STM Control Function
    parameters: {level: L1, ntc: $X}
    steps:
      # Its clock has 120 s to synchronise, 059 §4.3.1.2.
      - power: {stm: on}
        expect: {STM-1: {N_VERMAJOR: {depending_on: $baseline, 2: 3, 3: 4}}, STM-15: PO}
        within: 180s
        clause: 035/8.2.1.3
      - send: version
      - {when: {baseline: 3}, send: [addresses, first_settings]}
      - send: {message: etcs_status, with: {mode: SB, level: $level, ntc: $ntc}}

  configure_stm:
    title: Order CO once it is asked for, and send the configuration data
    steps:
      - {expect: {STM-13: CO}, within: 30s}
      - {use: order_state, with: {state: CO}}
      - {when: {baseline: 3}, send: [additional_data, national_values]}

  enter_data:
    title: Give the train data, and skip any Specific NTC Data
    parameters: {state: CS}
    steps:
      - send: [{STM-184: start}, train_data]
        expect: {STM-13: {depending_on: $option_needs_data, true: DE, false: CS}}
        within: 30s
      - when: {option_needs_data: true}
        steps:
          - {use: order_state, with: {state: DE}}
          - {when: {state: CS}, wait: 1s, send: {STM-184: stop}, expect: {STM-13: CS}, within: 30s}
      - when: {state: CS}
        use: order_state
        with: {state: CS}
      - when: {state: CS, option_needs_data: false}
        wait: 1s
        send: {STM-184: stop}

  order_state:
    title: Order a state, and wait for its report
    parameters: {state: }
    steps:
      - {send: {STM-14: $state}, expect: {STM-15: $state}, within: 10s, clause: 035/9.2.1.1}

  # Only an STM's supplier can say how to bring these about. A lab file may replace them.
  need_stm_test:
    title: Make the STM want a test
    supplier: true
    steps:
      - national: test

  start_national_trip:
    title: Make the STM trip the train
    supplier: true
    steps:
      - national: trip

  end_national_trip:
    title: Make the STM end its National Trip Procedure
    supplier: true
    steps:
      - national: trip_end

  make_stm_fail:
    title: Make the STM find itself faulty
    supplier: true
    steps:
      - national: failure

  activate_stm_override:
    title: The driver activates the STM's override
    supplier: true
    steps:
      - national: override

  make_stm_record:
    title: Cause an event that the STM sends to the Juridical Data Function
    supplier: true
    steps:
      - use: activate_stm_override

  set_stm_max_speed:
    title: Make the STM want a max speed
    supplier: true
    parameters: {speed: }
    units: {speed: km/h}
    steps:
      - national: {condition: max_speed, speed: $speed}

  set_stm_system_speed:
    title: Make the STM want a system speed
    supplier: true
    parameters: {speed: , distance: }
    units: {speed: km/h, distance: m}
    steps:
      - national: {condition: system_speed, speed: $speed, distance: $distance}

  set_stm_address:
    title: Configure the bus address that the STM has from its next start
    supplier: true
    parameters: {address: }
    steps:
      - national: {condition: address, address: $address}
