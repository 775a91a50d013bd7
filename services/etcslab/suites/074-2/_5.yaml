# Level transitions between two NTCs.
#
# Against an on-board, the source's STM(1), STM(2) and STM(3) are X, Y and Z. Level NTC Y has the NID_NTC $N where
# the look-up table maps it, and $Y otherwise.
# Against an STM, the one under test is X in either part, old or new, and the other level is NTC $Y.
format: 1

messages:
  level_order:
    parameters: {level: , ntc: $X, distance: now, acknowledge: 0}
    balise_group:
      Q_LINK: 0
      balises:
        - P41:
            depending_on: $level
            NTC: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: $distance, M_LEVELTR: NTC, NID_NTC: $ntc,
                  L_ACKLEVELTR: $acknowledge}
            otherwise: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: $distance, M_LEVELTR: $level,
                        L_ACKLEVELTR: $acknowledge}
        - {}
  status:
    parameters: {ntc: , mode: SN}
    STM-5: {M_LEVEL: NTC, NID_NTC: $ntc, M_MODESTM: $mode}
  status_and_conditional_cs:
    parameters: {ntc: , mode: SN}
    STM-5: {M_LEVEL: NTC, NID_NTC: $ntc, M_MODESTM: $mode}
    STM-14: CCS
  max_speed:
    parameters: {speed: }
    STM-15: HS
    STM-16: $speed/5
  system_speed:
    parameters: {speed: }
    STM-15: HS
    STM-17: {V_STMSYS: $speed/5, D_STMSYS: 500}
  permitted_160:
    STM-15: DA
    STM-43:
      {Q_SCALE: 1m, V_PERMIT: 160, V_TARGET: 32, V_RELEASE: unknown, V_INTERV: 165, D_TARGET: 5000,
       M_COLOUR_SP: grey, M_COLOUR_PS: white, Q_DISPLAY_PS: hook, M_COLOUR_TS: white, Q_DISPLAY_TS: none,
       M_COLOUR_RS: white, Q_DISPLAY_RS: none, M_COLOUR_IS: white, Q_DISPLAY_IS: none, Q_DISPLAY_TD: none}
  trip_report: {STM-15: DA, STM-18: {}}
  trip_brakes: {STM-15: DA, STM-128: {M_BIEB_CMD: apply, M_BISB_CMD: apply}}
  trip_objects:
    STM-15: DA
    STM-32: {buttons: [{NID_BUTTON: 1, NID_BUTPOS: 1, NID_ICON: 0, M_BUT_ATTRIB: 1000000001b, X_CAPTION: GO}]}
    STM-35:
      {indicators: [{NID_INDICATOR: 1, NID_INDPOS: 1, NID_ICON: 0, M_IND_ATTRIB: 1001001000b, X_CAPTION: TRIP}]}
    STM-38: {NID_XMESSAGE: 2, M_XATTRIBUTE: 1000000001b, Q_ACK: 0, X_TEXT: Ack TRIP!}
  continuous_sound:
    STM-15: DA
    STM-46: {sounds: [{NID_SOUND: 1, Q_SOUND: continuous, segments: [{M_FREQ: 25, T_SOUND: 10}]}]}

procedures:
  # The on-board's starting conditions

  set_off:
    title: Set the direction controller, and reach a speed
    parameters: {mode: SN, speed: 0, braking: 1.3}
    steps:
      - {when: {mode: {not: SL}}, inputs: {direction: forward}}
      - when: {speed: {not: 0}}
        drive: {speed: $speed km/h, braking: $braking m/s2}
        wait: 1s * $speed / 3

  announce_level:
    title: A transition is announced, and the driver acknowledges it
    parameters: {ntc: , mode: SN, distance: 4000}
    steps:
      - send: {message: level_order, with: {level: NTC, ntc: $ntc, distance: $distance, acknowledge: $distance}}
        expect: {STM-14: HS}
        within: 5s
      - send: {STM-15: HS}
      - {when: {mode: SN}, expect: {state: {acknowledgement: level}}, within: 5s}
      - {when: {mode: SN}, driver: acknowledge}

  connect_functions:
    title: X and Y connect to the other functions
    parameters: {mode: SN}
    steps:
      - for_each:
          who: [$X, $Y]
          function: &functions
            depending_on: $option_juridical_data
            true: {depending_on: $mode, SL: [biu, tiu, jd], otherwise: [biu, tiu, dmi, jd]}
            false: {depending_on: $mode, SL: [biu, tiu], otherwise: [biu, tiu, dmi]}
        stm: $who
        use: connect_function
        with: {function: $function}

  show_objects:
    title: X shows an object of each kind
    steps:
      - send: [trip_objects, permitted_160, continuous_sound]
      - for_each: {kind: &object_kinds [button, indicator, stm_text, supervision, sound]}
        expect: {state: {shows: {kind: $kind, stm: $X}}}
        within: 5s

  run_towards_border:
    title: X is in DA and Y in HS, both with their connections
    parameters:
      {mode: SN, speed: 100, braking: 1.3, distance: 4000,
       train_data: {depending_on: $mode, SN: valid, otherwise: invalid}}
    exports: [T_announced]
    steps:
      - {use: prepare, with: {x: DA, y: CS, mode: $mode, train_data: $train_data}}
      - {use: connect_functions, with: {mode: $mode}}
      - {use: set_off, with: {mode: $mode, speed: $speed, braking: $braking}}
      - {stm: $Y, at: T_announced = now, use: announce_level, with: {ntc: $Y, mode: $mode, distance: $distance}}

  run_close_to_border:
    # The case's T0 is about 20 m further on. An on-board's estimate of the border may be 55 m short, 041 §5.3.1.1.
    title: At 80 km/h, X is in DA and Y in HS, and the announced border is this far ahead
    parameters: {ahead: }
    steps:
      - {use: run_towards_border, with: {speed: 80, distance: 1000}}
      - {at: T_announced+1000m-$ahead, drive: 80 km/h}

  stand_in_ntc_x:
    title: X is in DA and shows its objects, and Y is in CS, both with their connections
    steps:
      - {use: prepare, with: {x: DA, y: CS}}
      - use: connect_functions
      - use: set_off
      - use: show_objects

  trip_at_standstill:
    title: X holds the train in a national trip
    steps:
      - {send: [trip_brakes, trip_report], expect: {state: {emergency_brake: true, brake_indication: true}}, within: 5s}

  start_up_to_level_selection:
    title: With another level stored, Y starts up to CO, and the driver is asked for the level
    parameters: {x: }
    steps:
      - use: power_up_onboard
      - {use: choose_level, with: {level: L1}}
      - {power: {onboard: off}, wait: 5s}
      - {when: {x: NP}, inputs: {isolated_stms: [$X]}}
      - use: power_up_onboard
      - when: {x: FA}
        steps:
          - use: connect_stm
          - {send: {STM-15: FA}, wait: 2s}
          - {if: {acknowledgement: text}, driver: acknowledge}
      - {stm: $Y, use: connect_stm, with: {needs_data: 1}}
      - {stm: $Y, for_each: {function: [biu, tiu, dmi]}, use: connect_function, with: {function: $function}}
      - {stm: $Y, when: {option_juridical_data: true}, use: connect_function, with: {function: jd}}
      - {stm: $Y, use: request_state, with: {state: CO}}
      - driver: {action: enter_running_number, value: "1234"}
      - {driver: {action: enter_driver_id, value: "1"}, expect: {state: {window: level}}, within: 5s}

  # The on-board's steps. A procedure's own steps are due at once, whatever checks are open.

  expect_change_of_level:
    title: Both STMs are told the level, X is ordered conditionally to CS, and Y has to wait for it
    parameters: {from: , ntc: , mode: SN, limit: 5s}
    exports: [T1]
    steps:
      - {at: $from, expect: {message: status, with: {ntc: $ntc, mode: $mode}}, within: $limit, clause: 035/10.5.1.1a}
      - {at: $from, expect: {STM-14: CCS}, within: $limit, mark: T1, clause: 035/10.3.2.7}
      - {at: $from, stm: $Y, expect: {message: status, with: {ntc: $ntc, mode: $mode}}, within: 5s,
         clause: 035/10.5.1.1a}
      - {at: $from, stm: $Y, forbid: {STM-14: any}, until: T1+7s, clause: 035/10.3.2.4 A9}
      - {at: $from, when: {mode: {not: SL}}, expect: {state: {mode: $mode, level: NTC, ntc: $ntc}}, within: 5s}

  acknowledge_if_asked:
    # Otherwise the service brake comes after 5 s, 026 §5.10.4.2.
    title: The driver acknowledges the new level, if asked to
    steps:
      - {at: now, if: {acknowledgement: level}, driver: acknowledge}

  report_to_functions:
    title: The STM reports its state to the other functions
    parameters: {state: , mode: SN}
    steps:
      - {for_each: {function: *functions}, at: now, send: {STM-15: $state, connection: $function}}

  close_functions:
    title: The STM closes its other connections, and that to STM Control stays
    parameters: {mode: SN}
    steps:
      - {for_each: {function: *functions}, at: now, close: $function}
      - {at: now, hold: {state: {control: open}}, within: 10s}

  fall_silent:
    title: The failed STM gives up its other connections
    steps:
      - {for_each: {function: [biu, tiu, dmi, jd]}, at: now, if: {$function: open}, close: $function}

  expect_objects_deleted:
    title: The objects of X leave the DMI
    parameters: {from: , limit: 5s}
    steps:
      - {at: $from, expect: {state: {shows_no: {kind: *object_kinds, stm: $X}}}, within: $limit,
         clause: 035/13.2.1.2}

  expect_trip_objects:
    title: The button, the indicator and the text of X are shown
    parameters: {from: }
    steps:
      - at: $from
        expect:
          state:
            shows:
              - {kind: button, stm: $X, identifier: 1, position: 1, attribute: 1000000001b, text: GO}
              - {kind: indicator, stm: $X, identifier: 1, position: 1, attribute: 1001001000b, text: TRIP}
              - {kind: stm_text, stm: $X, identifier: 2, attribute: 1000000001b, text: Ack TRIP!}
        within: 1.5s
        clause: 059/5.2.7

  expect_release:
    title: The emergency brake is released, and no longer indicated
    parameters: {from: }
    steps:
      - {at: $from, expect: [{state: {emergency_brake: false}}, {state: {brake_indication: false}}], within: 5s}

  expect_time_out:
    # The on-board's timer may start a little before its order is on the bus, 035 §6.1.1.3g.
    title: The STM does not answer, is ordered to FA, and is shown as failed
    parameters: {from: , limit: , order: , display: }
    exports: [T_failed, T_shown]
    steps:
      - {at: $from, expect: {STM-14: FA}, not_before: $limit-20ms, within: $limit+$order, mark: T_failed}
      - {at: $from, expect: {appears: {kind: stm_failed, stm: $stm}}, within: $limit+$display, mark: T_shown,
         clause: 035/10.14.1.1}

  enter_data_of_y:
    title: The driver enters the train data and the Specific NTC Data of Y, and selects Start
    exports: [T_entered]
    steps:
      - driver: [open_train_data, validate_train_data]
        expect: {STM-175: any}
        within: 5s
      - {use: request_state, with: {state: DE}}
      - {send: data_request, wait: 2s}
      - {for_each: {message: [1, 2, 3]}, if: {acknowledgement: text}, driver: acknowledge, wait: 1s}
      - {driver: [select_ntc_data, validate_ntc_data], expect: {STM-180: any}, within: 5s}
      - {send: end_of_data_entry, expect: {STM-184: stop}, within: 5s, mark: T_entered}
      - {at: T_entered+2s, if: {offers: end_ntc_data}, driver: end_ntc_data}
      - {driver: start, expect: {state: {acknowledgement: SN}}, within: 5s}

  # Against an STM. Its options say which connections it has, and which of them it gives up in CS.

  bring_stm_to:
    title: The STM is in its state, in its own level if that is DA
    parameters: {state: , mode: SN, train: moving}
    steps:
      - use: prepare
        with:
          {x: $state, mode: $mode, level: NTC, ntc: {depending_on: $state, DA: $X, otherwise: $Y}, train: $train,
           speed: 36, direction: {depending_on: $mode, SL: neutral, otherwise: forward}}

  expect_connections:
    title: The STM has the connections that it uses
    parameters: {mode: SN}
    steps:
      - for_each: &stm_functions
          function: {depending_on: $mode, SL: [biu, tiu, jd], otherwise: [biu, tiu, dmi1, jd]}
        when: {option_connections: $function}
        expect: {state: {$function: open}}
        within: 10s

  expect_functions_told_cs:
    title: Each other connection carries the report of CS, or is closed
    parameters: {from: , since: $from, mode: SN}
    steps:
      - for_each: *stm_functions
        when: {option_connections: $function, option_closes_in_cs: {not: $function}}
        at: $from
        expect: {STM-15: CS, connection: $function, since: $since, within: Ts19, clause: 035/9.3.1.4c}
        hold: {state: {$function: open}, until: end}
      - for_each: *stm_functions
        when: {option_connections: $function, option_closes_in_cs: $function}
        at: $from
        expect: {closed: $function, since: $since, within: Ts20}
        forbid: {opened: $function, until: end}
      - {at: $from, hold: [{state: {control: open}, within: Ts20+5s}, {state: {control: open}, until: end}]}

  old_stm_leaves:
    title: The old STM is ordered conditionally to CS
    parameters: {mode: SN}
    exports: [T1]
    steps:
      - step: 1
        at: T0
        send: {message: status_and_conditional_cs, with: {ntc: $Y, mode: $mode}}
        expect: {STM-15: CS}
        within: 10s
        mark: T1
        clause: 035/9.2.1.2 4b
      - {step: 1, at: T0, use: expect_functions_told_cs, with: {from: T0, mode: $mode}}

  stm_is_told_level:
    title: The STM is told another level, and does not fail
    parameters: {ntc: , mode: SN}
    steps:
      - {at: now, send: {message: status, with: {ntc: $ntc, mode: $mode}}, forbid: {STM-15: FA}, within: 5s}

  new_stm_takes_over:
    title: The new STM is told its level, and is ordered to DA
    parameters: {mode: SN}
    steps:
      - {step: 1, at: T0, use: stm_is_told_level, with: {ntc: $X, mode: $mode}}
      # Which connections are open is read before the order, since an STM may open others at once on it.
      - {step: 2, at: T_ordered = T0+10s}
      - step: 2
        for_each: *stm_functions
        at: T_ordered
        if: {$function: open}
        expect: {STM-15: DA, connection: $function, within: Ts19, clause: 035/9.3.1.4c}
        hold: {state: {$function: open}, until: end}
      - {step: 2, at: T_ordered, send: {STM-14: DA}, expect: {STM-15: DA}, within: 5s, clause: 035/9.2.1.2 9}

  expect_speed:
    title: The national rules give a speed, which the STM sends
    parameters: {kind: , speed: }
    steps:
      - {when: {kind: max}, at: T_begun = now, use: set_stm_max_speed, with: {speed: $speed}, mark: T_set}
      - {when: {kind: system}, at: T_begun = now, use: set_stm_system_speed, with: {speed: $speed, distance: 5000},
         mark: T_set}
      - at: T_set
        # An STM may repeat its former speed meanwhile.
        expect: {message: "${kind}_speed", with: {speed: $speed}, strict: false}
        since: T_begun
        within: {depending_on: $kind, max: Ts8, system: Ts9}
