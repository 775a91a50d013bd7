# What the cases of functional identity 3 share. Distances are in metres.
format: 1

messages:
  # BA1 + BA2 of 3b.1, which most cases repeat as B1 + B2.
  announcement:
    parameters: {ntc: $X, distance: 200, alternative: L0, version: 32}
    balise_group:
      Q_LINK: 0
      M_VERSION: $version
      balises:
        - P12: &authority
            {Q_DIR: nominal, Q_SCALE: 10m, V_MAIN: 40, V_EMA: 40, T_EMA: infinite, L_ENDSECTION: 32767,
             Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
          P21: &gradient {Q_DIR: nominal, Q_SCALE: 10m, D_GRADIENT: 0, Q_GDIR: downhill, G_A: 0}
          P27: &line_speed {Q_DIR: nominal, Q_SCALE: 10m, D_STATIC: 0, V_STATIC: 40, Q_FRONT: no_delay}
          P41:
            Q_DIR: nominal
            Q_SCALE: 1m
            D_LEVELTR: $distance
            M_LEVELTR: NTC
            NID_NTC: $ntc
            L_ACKLEVELTR: 200
            levels: &lower_priority {depending_on: $alternative, none: [], L0: [{M_LEVELTR: L0, L_ACKLEVELTR: 200}]}
        - {}

  border:
    parameters: {ntc: $X, alternative: L0}
    balise_group:
      Q_LINK: 0
      balises:
        - P41: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: now, M_LEVELTR: NTC, NID_NTC: $ntc, L_ACKLEVELTR: 200,
                levels: *lower_priority}
        - {}

  limit_of_authority:
    balise_group:
      Q_LINK: 0
      balises: [{P12: *authority, P21: *gradient, P27: *line_speed}, {}]

  level_1_announcement:
    balise_group:
      Q_LINK: 0
      balises:
        - P41: &level_1 {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: 200, M_LEVELTR: L1, L_ACKLEVELTR: 200,
                         levels: [{M_LEVELTR: L0, L_ACKLEVELTR: 200}]}
        - {}

  level_1_announcement_with_authority:
    balise_group:
      Q_LINK: 0
      balises: [{P12: *authority, P21: *gradient, P27: *line_speed, P41: *level_1}, {}]

  order_hs: {STM-14: HS}
  order_cs: {STM-14: CS}
  order_fa: {STM-14: FA}
  order_da_in_sn: {STM-14: DA, STM-5: {M_LEVEL: NTC, NID_NTC: $X, M_MODESTM: SN}}
  order_cs_in_sb: {STM-14: CS, STM-5: {M_LEVEL: L1, M_MODESTM: SB}}
  order_cs_in_un: {STM-14: CS, STM-5: {M_LEVEL: L0, M_MODESTM: UN}}

  # 3g.1 and 3g.2
  tiu_status:
    parameters: {direction: }
    STM-139: {M_TITR_STATUS: any, M_TIDIR_STATUS: $direction, M_TICAB_STATUS: A}
  button_request:
    STM-15: HS
    STM-32: {buttons: [{NID_BUTTON: 1, NID_BUTPOS: 1, NID_ICON: 0, M_BUT_ATTRIB: 1000000001b, X_CAPTION: AB}]}
  indicator_request:
    STM-15: HS
    STM-35:
      indicators: [{NID_INDICATOR: 1, NID_INDPOS: 1, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: AB}]
  text_request: {STM-15: HS, STM-38: {NID_XMESSAGE: 1, M_XATTRIBUTE: 1000000001b, Q_ACK: 0, X_TEXT: A}}
  text_deletion: {STM-15: HS, STM-39: {NID_XMESSAGE: 1}}
  supervision_request:
    STM-15: HS
    STM-43:
      {Q_SCALE: 10m, V_PERMIT: 10, V_TARGET: 10, V_RELEASE: 10, V_INTERV: 10, D_TARGET: 100, M_COLOUR_SP: grey,
       M_COLOUR_PS: grey, Q_DISPLAY_PS: hook, M_COLOUR_TS: grey, Q_DISPLAY_TS: hook, M_COLOUR_RS: grey,
       Q_DISPLAY_RS: digital, M_COLOUR_IS: grey, Q_DISPLAY_IS: normal, Q_DISPLAY_TD: digital}
  sound_request:
    STM-15: HS
    STM-46: {sounds: [{NID_SOUND: 0, Q_SOUND: continuous, segments: [{M_FREQ: 4, T_SOUND: 10}]}]}

procedures:
  approach_in_level_1:
    title: Run in FS at 36 km/h, whatever the on-board's brakes do
    parameters: {x: CS, y: NP, z: NP, fast_train: false}
    steps:
      - use: prepare
        with: {x: $x, y: $y, z: $z, mode: FS, level: L1, train: standstill}
      # An STM's speed shows only where it is below the train's own.
      - when: {fast_train: true}
        steps:
          - use: need_no_data
          - driver: [open_train_data, {action: validate_train_data, data: {max_speed_kmh: "200"}}]
            expect: {STM-175: {V_MAXTRAIN: 40}}
            within: 5s
          - {wait: 3s, stop: no_data_$stm}
      - {use: run_at, with: {speed: 36}}
      - drive: {speed: 36 km/h, braking: 0 m/s2}

  remove_end_of_authority:
    # An on-board may show an end of authority as a target speed of 0, which would pass for the STM max speed.
    title: The train is given an authority that ends at 200 km/h
    steps:
      - {send: limit_of_authority, wait: 5s}

  brake_to_standstill:
    title: The driver stops the train
    parameters: {deceleration: 1}
    steps:
      # The odometer takes up to 850 ms and a cycle of 500 ms, 059 §5.2.11.4.
      - {at: now, drive: {speed: 0 km/h, acceleration: $deceleration m/s2}, expect: {STM-8: {V_EST: 0}},
         within: 10s / $deceleration + 1.5s}

  reopen_desk:
    title: The driver opens the desk again, up to the choice of a level
    steps:
      - {inputs: {cab: A}, wait: 3s}
      - {if: {acknowledgement: text}, driver: acknowledge}
      - driver: {action: enter_driver_id, value: "1"}
