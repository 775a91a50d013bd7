# The ways into and out of an STM's level, which the cases of 7h and 7i share.
# A state order that follows a balise group or another STM's report has the 1.5 s of SUBSET-059 §5.2.10, and so has what the
# DMI shows of a group (SUBSET-041 §5.2.1.3). Marks are named for their events, since the source's numbers vary.
format: 1

messages:
  ntc_announcement:
    parameters: {ntc: $X, distance: 5000, acknowledge: 0}
    balise_group:
      Q_LINK: 0
      balises:
        - P41: {Q_DIR: nominal, D_LEVELTR: $distance m, M_LEVELTR: NTC, NID_NTC: $ntc, L_ACKLEVELTR: $acknowledge m}
        - {}
  ntc_border: {message: ntc_announcement, parameters: {ntc: $X}, with: {ntc: $ntc, distance: 0}}
  # Without an authority the border would trip the train, 026 §4.6.3 [39].
  level_1_order:
    parameters: {distance: 0, acknowledge: 0}
    balise_group:
      Q_LINK: 0
      balises:
        - P41: {Q_DIR: nominal, D_LEVELTR: $distance m, M_LEVELTR: L1, L_ACKLEVELTR: $acknowledge m}
        - P12: {Q_DIR: nominal, V_MAIN: 120 km/h, L_ENDSECTION: 10 km}
          P21: {Q_DIR: nominal, D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0}
          P27: {Q_DIR: nominal, D_STATIC: 0 m, V_STATIC: 120 km/h, Q_FRONT: no_delay}
  ntc_status:
    parameters: {ntc: $X, mode: SN}
    STM-5: {M_LEVEL: NTC, NID_NTC: $ntc, M_MODESTM: $mode}

procedures:
  take_stm_layout:
    title: The dial takes the STM's range with a grey pointer, and the areas move
    parameters: {within: Ts3a, pointer: grey}
    steps:
      - at: now
        expect: {state: {speed_dial: configured, speed: {min: 0}, pointer: $pointer, moved_areas: configured}}
        within: $within
        clause: 035/13.5.1.1.7

  restore_etcs_layout:
    title: The dial and the areas go back to the ETCS layout
    parameters: {within: Ts3c}
    steps:
      - at: now
        expect: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}
        within: $within
        clause: 035/13.5.1.1.7

  announce_ntc:
    title: The STM's level is announced, and it is ordered to HS
    parameters: {distance: 5000, acknowledge: 0}
    exports: [announced, hs_order]
    steps:
      - {at: T0, send: {message: ntc_announcement, with: {distance: $distance, acknowledge: $acknowledge}}, mark: announced}
      - at: announced
        expect:
          - {STM-14: HS, mark: hs_order, clause: 035/10.3.2.4 A6}
          - {state: {announced_level: NTC, announced_ntc: $X}, clause: 026/5.10.1.3}
        within: 1.5s

  enter_ntc:
    title: The train passes the border, and the STM is ordered to DA
    parameters: {mode: SN}
    exports: [border, da_order]
    steps:
      - {at: now, send: {message: ntc_border, with: {ntc: $stm}}, mark: border}
      - at: border
        expect:
          - {message: ntc_status, with: {ntc: $stm, mode: $mode}, clause: 035/10.5.1.1a}
          - {STM-14: DA, mark: da_order, clause: 035/10.3.2.4 A9}
        within: 1.5s
      - {when: {mode: SN}, at: border, expect: {state: {acknowledgement: level}}, within: 1.5s, clause: 026/5.10.4.1}

  enter_ntc_of_failed_stm:
    title: The train passes the border, and is braked
    # The brake has the 1 s of SUBSET-059 §5.2.10.1 after the 1.5 s of the transition.
    exports: [border]
    steps:
      - {at: now, send: ntc_border, mark: border}
      - at: border
        expect:
          - {state: {acknowledgement: level}, within: 1.5s, clause: 026/5.10.4.1}
          - {state: {emergency_brake: true}, within: 2.5s, clause: 035/10.3.3.4}

  acknowledge_under_brake:
    title: The driver acknowledges the level, and the brake stays
    steps:
      - {at: border+3s, driver: acknowledge, hold: {state: {emergency_brake: true}}, within: 3s, clause: 035/10.3.3.6}

  report_da_and_hide_dial:
    title: The STM reports DA, and the speed dial is hidden
    exports: [da_report]
    steps:
      - {at: da_order+3s, send: {STM-15: DA}, mark: da_report}
      - {at: da_report, expect: {state: &hidden {speed_dial: none, speed: none}}, within: Ts0, clause: 035/13.2.1.7}
      - {hold: {state: *hidden}, within: 2s, clause: 035/13.5.1.1.7}

  report_da_and_keep_dial:
    title: The STM reports DA, and the speed dial stays with its range
    steps:
      - at: da_order+3s
        send: {STM-15: DA}
        hold: {state: {speed_dial: configured, speed: {min: 0}, pointer: grey, shows_no: supervision, moved_areas: configured}}
        within: Ts0+2s
        clause: 035/13.2.1.7

  report_failure:
    title: The STM reports FA
    # The brake has the 1 s of SUBSET-059 §5.2.10.1.
    parameters: {braked: true}
    steps:
      - at: now
        send: {STM-15: FA}
        expect: {state: {shows: {kind: stm_failed, stm: $X}, acknowledgement: text}}
        within: Ts1c
        clause: 035/10.14.1.1
      - {when: {braked: true}, at: now, expect: {state: {emergency_brake: true}}, within: 1s, clause: 035/10.3.3.4}

  miss_hs:
    title: The STM does not report HS within 10 s
    steps:
      - at: now
        since: hs_order
        expect:
          - {STM-14: FA, until: hs_order+10s+Ts2a, clause: 035/10.3.2.4 C16}
          - {state: {shows: {kind: stm_failed, stm: $X}, acknowledgement: text}, until: hs_order+10s+Ts1a,
             clause: 035/10.14.1.1}

  miss_da:
    title: The STM does not report DA within 5 s
    steps:
      - at: now
        expect:
          - {STM-14: FA, since: da_order, until: da_order+5s+Ts2b, clause: 035/10.3.2.4 D16}
          - {state: {shows: {kind: stm_failed, stm: $X}, acknowledgement: text}, until: da_order+5s+Ts1b,
             clause: 035/10.14.1.1}
          - {state: {emergency_brake: true}, until: da_order+10s, clause: 035/10.3.3.4}

  acknowledge_failure:
    title: The driver acknowledges the failure
    # The next request may wait for 1 s, ERA_ERTMS_015560 §5.4.1.9.
    steps:
      - {driver: acknowledge, expect: {state: {acknowledgement: none}}, within: 5s, preparatory: true}
      - {wait: 1s}

  replace_announcement:
    title: Steps 1 to 5 of 7i2.13 and 7i2.14
    exports: [y_order]
    source_steps: true
    steps:
      - {step: 1, use: announce_ntc}
      - {step: 2, title: X reports HS, at: hs_order+8s, send: {STM-15: HS}}
      - {step: 3, title: The level of Y is announced, at: hs_order+11s, send: {message: ntc_announcement, with: {ntc: $Y}},
         mark: replaced}
      - step: 3
        at: replaced
        expect:
          - {STM-14: CS, mark: cs_order, clause: 035/10.3.2.4 C4a}
          - {state: {announced_level: NTC, announced_ntc: $Y}, clause: 026/5.10.1.3}
        within: 1.5s
      - {step: 4, title: "X reports CS, and Y is ordered to HS", at: cs_order+8s, send: {STM-15: CS},
         expect: {STM-14: HS, stm: $Y}, within: 1.5s, mark: y_order, clause: 035/10.3.2.4 A6}
      - {step: 5, title: Y reports HS, at: y_order+8s, stm: $Y, send: {STM-15: HS}}

  prepare_start_in_co:
    title: The STM is in CO, and the driver has entered its level and the running number
    parameters: {needs_data: 0}
    steps:
      - use: power_up_onboard
      - {use: connect_stm, with: {needs_data: $needs_data}}
      - {use: request_state, with: {state: CO}}
      - {use: choose_level, with: {level: NTC, running_number: 1234}}

  prepare_start_in_de:
    title: The driver has entered the train data and the STM's own, and the STM is still in DE
    steps:
      - {use: prepare_start_in_co, with: {needs_data: 1}}
      - {driver: [open_train_data, validate_train_data], expect: {STM-175: any}, within: 5s}
      - {use: request_state, with: {state: DE}}
      - {send: data_request}
      - {for_each: {message: [1, 2, 3]}, if: {acknowledgement: text}, driver: acknowledge, wait: 1s}
      - {driver: [select_ntc_data, {action: validate_ntc_data, data: {1: "1"}}], expect: {STM-180: any}, within: 5s}
      - {send: end_of_data_entry, expect: {STM-184: stop}, within: 5s}
      - {driver: end_ntc_data}

  reach_hs_at_start:
    title: Steps 1 to 3 of the cases at the start of mission
    parameters: {within: }
    exports: [hs_order]
    source_steps: true
    steps:
      - {step: 1, title: The STM asks for CS, at: T0, send: {STM-15: current, STM-13: CS}, expect: {STM-14: CS},
         within: $within, mark: cs_order, clause: 035/10.3.2.4 A4a}
      - {step: 2, title: "It reports CS, and is ordered to HS", at: cs_order+8s, send: {STM-15: CS}, expect: {STM-14: HS},
         within: Ts6, mark: hs_order, clause: 035/10.3.2.4 B6}
      - {step: 3, title: It reports HS, at: hs_order+8s, send: {STM-15: HS}}

  validate_train_data:
    title: The driver validates the train data, and the STM is sent the START flag
    exports: [validated, start_flag]
    steps:
      - {driver: [open_train_data, validate_train_data], mark: validated}
      - {at: validated, expect: {STM-184: start}, within: Ts7, mark: start_flag, clause: 035/10.7.4.1}

  receive_train_data:
    title: The STM is sent the train data
    exports: [data_sent]
    steps:
      - {at: start_flag, expect: [{STM-175: any}, {STM-176: any}], since: validated, within: Ts8, mark: data_sent,
         clause: 035/10.7.4.2}

  end_data_entry:
    title: The STM ends its data entry, and is sent the STOP flag
    steps:
      - {at: data_sent+8s, send: end_of_data_entry, expect: {STM-184: stop}, within: Ts9, clause: 035/10.7.4.3}
      - {use: finish_data_entry, preparatory: true}

  select_start:
    title: The driver selects Start, and is asked to acknowledge SN
    # A new window has the 2 s of SUBSET-041 §5.2.1.10.
    steps:
      - {driver: start, expect: {state: {window: default, acknowledgement: SN}}, within: 2s, clause: 026/5.4.3.2}

  activate_by_driver:
    title: The STM is told the mode, and is ordered to DA
    parameters: {action: acknowledge}
    exports: [da_order]
    steps:
      - driver: $action
        expect:
          - {message: ntc_status, clause: 035/10.5.1.1a}
          - {STM-14: DA, mark: da_order, clause: 035/10.3.2.4 A9}
        within: Ts10

  return_to_default_window:
    title: The driver closes the windows that are still open
    source_steps: true
    steps:
      - {step: 4, if: {window: level}, driver: close_window, wait: 2s}
      - {step: 5, if: {window: main}, driver: close_window}
      - step: 5
        title: The default window is as configured
        expect: {state: {window: default, speed_dial: configured, moved_areas: configured}}
        within: 2s
        clause: 035/13.5.1.1.7
