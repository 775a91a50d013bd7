# What the trackside sends. Distances are in metres, and speeds in km/h.
format: 1

messages:
  plain_group:
    balise_group: {balises: [{}, {}]}

  level_transition:
    parameters: {level: , ntc: $X, distance: now, acknowledge: 0}
    units: {distance: m, acknowledge: m}
    balise_group:
      balises:
        - P41:
            depending_on: $level
            NTC: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: $distance, M_LEVELTR: NTC, NID_NTC: $ntc,
                  L_ACKLEVELTR: $acknowledge}
            otherwise: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: $distance, M_LEVELTR: $level,
                        L_ACKLEVELTR: $acknowledge}
        - {}

  # `mode` is FS, or that of a mode profile from the reference group to the end.
  balise_authority:
    parameters: {length: 20000, speed: 100, mode: FS}
    units: {length: m, speed: km/h}
    balise_group:
      balises:
        - P12:
            {Q_DIR: nominal, Q_SCALE: 1m, V_MAIN: $speed/5, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: $length,
             Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
          P21: &level_track
            {Q_DIR: nominal, Q_SCALE: 1m, D_GRADIENT: 0, Q_GDIR: uphill, G_A: 0,
             gradients: [{D_GRADIENT: $length + 500, Q_GDIR: uphill, G_A: end}]}
          P27: &line_speed
            {Q_DIR: nominal, Q_SCALE: 1m, D_STATIC: 0, V_STATIC: $speed/5, Q_FRONT: no_delay,
             speeds: [{D_STATIC: $length + 500, V_STATIC: end, Q_FRONT: no_delay}]}
        - packets: &mode_profile
            depending_on: $mode
            FS: []
            otherwise:
              - P80: {Q_DIR: nominal, Q_SCALE: 1m, D_MAMODE: 0, M_MAMODE: $mode, V_MAMODE: national,
                      L_MAMODE: $length, L_ACKMAMODE: 0, Q_MAMODE: svl_from_ma}

  radio_authority:
    parameters: {length: 20000, speed: 100, mode: FS}
    units: {length: m, speed: km/h}
    radio-3:
      M_ACK: 0
      P15:
        {Q_DIR: nominal, Q_SCALE: 1m, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: $length, Q_SECTIONTIMER: 0,
         Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
      P21: *level_track
      P27: *line_speed
      packets: *mode_profile

  signal_at_danger:
    balise_group:
      balises:
        - P12:
            {Q_DIR: nominal, Q_SCALE: 1m, V_MAIN: trip, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: 0,
             Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
        - {}

  emergency_stop:
    radio-16: {M_ACK: 0, NID_EM: 1}

  reversing_area:
    balise_group:
      balises:
        - P138: &reversing_area {Q_DIR: nominal, Q_SCALE: 1m, D_STARTREVERSE: 0, L_REVERSEAREA: 1000}
          P139: &reversing_limits {Q_DIR: nominal, Q_SCALE: 1m, D_REVERSE: 2000, V_REVERSE: 6}
        - {}

  radio_reversing_area:
    radio-24: {M_ACK: 0, P138: *reversing_area, P139: *reversing_limits}
