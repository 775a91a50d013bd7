# What the cases of moved ETCS areas share. They include _7.yaml too.
# A symbol is shown in its area, wherever that is. So `symbols` is a state, and the areas must be as configured beside it.
format: 1

messages:
  brake_command:
    parameters: {emergency: keep, service: keep}
    STM-15: DA
    STM-128: {M_BIEB_CMD: $emergency, M_BISB_CMD: $service}
  level_2_with_session:
    balise_group:
      Q_LINK: 0
      balises:
        - P41: {Q_DIR: nominal, D_LEVELTR: 2000 m, M_LEVELTR: L2, L_ACKLEVELTR: 0 m}
          P42: {Q_DIR: nominal, Q_RBC: establish, NID_C: 352, NID_RBC: 1515, NID_RADIO: short_number, Q_SLEEPSESSION: 0}
        - {}

procedures:
  use_vacated_area:
    title: An object takes the usual place of an ETCS area, flashes and is removed
    # An indicator makes three steps of the source. A button makes four, since it is clicked too.
    parameters: {kind: , number: , position: , caption: , symbols: {moved_areas: configured}}
    steps:
      - title: The ETCS areas stay where they were moved to, and show their symbols
        hold: [{state: {moved_areas: configured}}, {state: $symbols}]
        until: vacated
        clause: 035/13.5.1.1.10
      - {use: show, with: {kind: $kind, rows: [[$number, $position, $caption]]}}
      - {use: show, with: {kind: $kind, rows: &flashing [[$number, $position, $caption, 0, black, red, slow]]}}
      - {when: {kind: button}, use: click, with: {number: $number}}
      - {use: still_shown, with: {kind: $kind, shown: *flashing, time: 1s}}
      - {use: remove, with: {kind: $kind, rows: [[$number, $position]]}}
      - {title: The place stays empty, hold: {state: {shows_no: [indicator, button]}}, within: 1s}
      - {mark: vacated}

  visit_window:
    title: The driver opens a window by its moved button, and closes it
    # A new window has the 2 s of SUBSET-041 §5.2.1.10. `buttons` has the STM's, as rows of `show`.
    parameters: {window: , buttons: }
    steps:
      - driver: {depending_on: $window, data_view: open_data_view, otherwise: {action: open_menu, value: $window}}
        expect: {state: {window: $window}}
        within: 2s
        clause: 035/13.5.1.1.10
      - driver: close_window
        expect: {state: {window: default, moved_areas: configured}}
        within: 2s
        clause: 035/13.5.1.1.10
      - {use: still_shown, with: {kind: button, shown: $buttons, time: 1s}}

  have_no_data_to_view:
    title: From now on, the STM answers that it has no data to view
    steps:
      - whenever: {name: no_view, on: {STM-182: any}, send: {STM-15: DA, STM-183: {Q_FOLLOWING: 0, data: []}}, after: 200ms}

  select_slippery_rail:
    title: The driver selects slippery rail
    steps:
      - driver: {action: set_adhesion, value: slippery}
        expect:
          - {state: {slippery: true, moved_areas: configured}, within: Ts0, clause: 035/13.5.1.1.10}
          - {STM-177: {M_ADHESION: 0}, within: 1.5s, clause: 035/10.4.1.8b}

  announce_with_acknowledgement:
    title: A level is announced for 600 m ahead
    parameters: {group: , level: , ntc: any}
    exports: [T1]
    steps:
      - {send: $group, mark: T1}
      - at: T1
        expect:
          state: {announced_level: $level, announced_ntc: $ntc, acknowledgement: none, moved_areas: configured}
        within: 1.5s
        clause: 035/13.5.1.1.10

  reach_acknowledgement:
    title: The train passes the place from which the level is to be acknowledged
    # It lies 100 m past the group, and the max safe front end may be there 50 m sooner.
    parameters: {level: , ntc: any}
    steps:
      - {hold: {state: {acknowledgement: none}}, until: T1+50m, clause: 026/5.10.4.1a}
      - {at: T1+50m, mark: near}
      - at: T1+100m
        expect:
          state: {announced_level: $level, announced_ntc: $ntc, acknowledgement: level, moved_areas: configured}
        since: near
        within: Ts0
        clause: 035/13.5.1.1.10

  acknowledge_announcement:
    title: The driver acknowledges the level, and its announcement stays
    parameters: {level: , ntc: any}
    steps:
      - driver: acknowledge
        expect:
          state: &announced {announced_level: $level, announced_ntc: $ntc, acknowledgement: none, moved_areas: configured}
        within: Ts0
        clause: 035/13.5.1.1.10
      - {hold: {state: *announced}, until: T1+540m, clause: 035/13.5.1.1.10}

  activate_override:
    title: The driver stops, selects Override and drives on
    exports: [T1]
    steps:
      - {use: stop_train, preparatory: true}
      - {driver: override, mark: T1}
      - {at: T1, expect: {state: {override: true, moved_areas: configured}}, within: Ts0, clause: 035/13.5.1.1.10}
      - {drive: 10 km/h}

  report_stm_override:
    title: The STM reports its own override, which is not shown
    steps:
      - send: {STM-15: DA, STM-6: {}}
        hold: {state: {override: false, moved_areas: configured}}
        within: Ts0+1s
        clause: 026/5.8.3.7.1

  let_override_end:
    title: The override ends after 60 s
    # The on-board's clock may gain 0.1 %.
    steps:
      - {hold: {state: {override: true, moved_areas: configured}}, until: T1+59.9s, clause: 026/5.8.4.1a}
      - {at: T1+59.9s, expect: {state: {override: false, moved_areas: configured}}, until: T1+65s, clause: 026/5.8.4.1a}

  command_brakes:
    title: The STM commands the brakes
    # The command has the 1 s of SUBSET-059 §5.2.5. A symbol with a flashing frame would ask for an acknowledgement.
    parameters: {emergency: keep, service: keep, shown: }
    steps:
      - send: {message: brake_command, with: {emergency: $emergency, service: $service}}
        expect: {state: {brake_indication: $shown, acknowledgement: none, moved_areas: configured}}
        within: 1s+Ts0
        clause: 035/13.5.1.1.10

  order_session:
    title: Level 2 is announced with an order to call the RBC, which does not answer yet
    parameters: {unanswered_for: }
    exports: [called]
    steps:
      - {rbc: {connect: false}, send: level_2_with_session, mark: called}
      - at: called
        hold: {state: {radio_symbol: none, moved_areas: configured}}
        within: $unanswered_for
        clause: 026/3.5.7.5

  accept_call:
    title: The safe radio connection is set up
    steps:
      - {rbc: {connect: true}, expect: {state: {radio: connected}}, within: 40s, clause: 026/3.5.3.7a}
      - {expect: {state: {radio_symbol: up, acknowledgement: none, moved_areas: configured}}, within: Ts0,
         clause: 035/13.5.1.1.10}

  fail_call:
    title: The set-up of the safe radio connection fails
    # The first call has the 1.5 s of SUBSET-041 §5.2.1.2, and the timer of SUBSET-026 §A.3.1 runs for 45 s.
    steps:
      - expect: {state: {radio_symbol: failed, acknowledgement: none, moved_areas: configured}}
        until: called+1.5s+45s+Ts0
        clause: 035/13.5.1.1.10
