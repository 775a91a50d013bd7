# Starting conditions for cases about location data: any level and mode, with a known position.
format: 1

messages:
  # The default values of 026 A.3.2, but for D_NVROLL, so that the train can move on in SB and PT.
  lenient_national_values:
    balise_group:
      balises:
        - P3:
            {Q_DIR: nominal, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1, V_NVSHUNT: 6, V_NVSTFF: 8, V_NVONSIGHT: 6,
             V_NVLIMSUPERV: 20, V_NVUNFIT: 20, V_NVREL: 8, D_NVROLL: 500, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0,
             Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 0, V_NVSUPOVTRP: 6,
             D_NVOVTRP: 200, T_NVOVTRP: 60, D_NVPOTRP: 200, M_NVCONTACT: 2, T_NVCONTACT: 255, M_NVDERUN: 1,
             D_NVSTFF: 32767, Q_NVDRIVER_ADHES: 0, A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14, A_NVMAXREDADH3: 14,
             Q_NVLOCACC: 12, M_NVAVADH: 0, M_NVEBCL: 9, Q_NVKINT: 0}
        - {}
  session_order:
    balise_group:
      balises:
        - P42: {Q_DIR: nominal, Q_RBC: establish, NID_C: 352, NID_RBC: 1515, NID_RADIO: short_number, Q_SLEEPSESSION: 0}
        - {}
  reference_group:  # By radio it is NID_LRBG 16885.
    balise_group: {NID_C: 1, NID_BG: 501, balises: [{}, {}]}

procedures:
  start_located:
    title: Reach a level and mode with a known position
    # `session` opens one below level 2. `order` is a level that is announced for 200 m past the mark `announced`.
    # The mark `reference` is at the reference group. In TR the train still rolls, and in other modes it stands.
    parameters:
      level:
      mode:
      session: false
      order: none
      first_level: {depending_on: $mode, TR: {depending_on: $level, L0/NTC: L1, otherwise: $level}, otherwise: $level}
    exports: [reference, announced]
    steps:
      - use: power_up_onboard
      - {when: {level: NTC}, use: before_mission, with: {state: CS}}
      - {use: choose_level, with: {level: $first_level}}
      - use: enter_known_train
      - {use: start_mission, with: {level: $first_level}}
      - use: run_at
      - send: lenient_national_values
      - {when: {session: true}, use: order_session}
      - {at: now+20m, send: reference_group, mark: reference}
      - {at: reference+150m, send: plain_group}
      - when: {mode: [FS, OS, LS, TR, PT]}
        at: now+20m
        use: receive_authority
        with: {level: $first_level, mode: {depending_on: $mode, OS/LS: $mode, otherwise: FS}}
      - {when: {mode: SB}, use: end_mission_and_begin_again, with: {level: $level}}
      - {when: {mode: SB, session: true}, steps: [use: run_at, use: order_session]}
      - when: {mode: TR}
        steps:
          - drive: {speed: 20 km/h, braking: 0 m/s2}
          - {use: trip_train, with: {level: $first_level}}
          - {when: {level: [L0, NTC]}, at: now+10m, use: pass_into_level, with: {level: $level, from: L1}}
      - when: {order: {not: none}}
        steps:
          - {when: {mode: SB}, use: run_at}
          - at: now+10m
            send: {message: level_transition, with: {level: $order, distance: 200}}
            expect: {state: {announced_level: $order}}
            within: 5s
            clause: 026/5.10.1.3
        mark: announced
      # In level 1, PT would reject the announcement, 026 §4.8.4 [1].
      - when: {mode: PT}
        steps:
          - {use: trip_train, with: {level: $level}}
          - {use: leave_trip, with: {level: $level}}
      - {when: {mode: {not: TR}}, use: stop_train}

  enter_known_train:
    # The end of a restriction depends on the train's length.
    title: The driver enters a train of 200 m, and its maximum speed
    parameters: {max_speed: 160}
    units: {max_speed: km/h}
    steps:
      - use: offer_running_number
      - driver:
          - open_train_data
          - {action: validate_train_data, data: {length_m: "200", max_speed_kmh: "${max_speed}"}}
        expect: {state: {train_data: valid}}
        within: 5s
        clause: 026/5.4.3.2
      - use: finish_data_entry

  order_session:
    title: The running train is ordered to open a session
    steps:
      - {at: now+10m, send: session_order, expect: [{radio-159: {}}, {radio-129: {}}], within: 60s, clause: 026/3.5.3}
      - wait: 2s

  end_mission_and_begin_again:
    title: The driver closes the desk, opens it again, and enters the data
    parameters: {level: }
    steps:
      - use: stop_train
      - {inputs: {cab: none}, wait: 2s, expect: {state: {radio: disconnected}}, within: 60s, clause: 026/5.5.3}
      # Without juridical records, the mode can be seen only once the DMI is lit again.
      - {wait: 1s, inputs: {cab: A}, expect: {state: {mode: SB}}, within: 60s, clause: 026/4.6.3}
      - {driver: {action: enter_driver_id, value: "1"}, mark: identified}
      - {when: {level: [L2, L3]}, expect: {radio-157: {}, since: identified}, within: 60s, clause: 026/5.4.3.2}
      - use: enter_known_train
