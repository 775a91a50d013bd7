# What the cases of functional identity 1, start of mission, share.
format: 1

messages:
  ntc_status:
    parameters: {mode: }
    STM-5: {M_LEVEL: NTC, NID_NTC: $ntc, M_MODESTM: $mode}
  dmi_requests:
    STM-15: DA
    STM-32:
      buttons:
        - {NID_BUTTON: 1, NID_BUTPOS: 1, NID_ICON: 0, M_BUT_ATTRIB: 1000000001b, X_CAPTION: ATTENTION}
        - {NID_BUTTON: 2, NID_BUTPOS: 3, NID_ICON: 0, M_BUT_ATTRIB: 1000000001b, X_CAPTION: HELP}
    STM-35:
      indicators:
        - {NID_INDICATOR: 1, NID_INDPOS: 1, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: A}
        - {NID_INDICATOR: 2, NID_INDPOS: 2, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: B}
        - {NID_INDICATOR: 3, NID_INDPOS: 3, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: C}

procedures:
  reach_level_selection:
    # The first start of mission makes sure that the stored level is not NTC X.
    title: Begin a start of mission with level 1 stored, up to the level selection
    parameters: {state: CS}
    steps:
      - {use: prepare, with: {x: $state, mode: SB, level: L1, train_data: invalid}}
      - {inputs: {cab: none}, wait: 2s}
      # With a valid position, D2 leads to the main window, which offers the level too.
      - {inputs: {cab: A}, driver: enter_driver_id, expect: {state: {window: [level, main]}}, within: 5s,
         clause: 026/5.4.3.2}

  select_start:
    title: The driver selects Start, and is offered SN
    steps:
      - {driver: start, expect: {state: {acknowledgement: SN}}, within: Ts7, clause: 026/4.7.2}

  request_dmi_objects:
    title: The STM asks for two buttons and three indicators, which are shown from then on
    steps:
      - send: dmi_requests
        expect: &all_shown
          state:
            shows:
              - {kind: button, stm: $X, identifier: 1, position: 1, attribute: 1000000001b, text: ATTENTION}
              - {kind: button, stm: $X, identifier: 2, position: 3, attribute: 1000000001b, text: HELP}
              - {kind: indicator, stm: $X, identifier: 1, position: 1, attribute: 1000000001b, text: A}
              - {kind: indicator, stm: $X, identifier: 2, position: 2, attribute: 1000000001b, text: B}
              - {kind: indicator, stm: $X, identifier: 3, position: 3, attribute: 1000000001b, text: C}
        within: 1.5s
        clause: 035/13.4.3.2
      - {hold: *all_shown, until: end, clause: 035/13.4.3.2}

  time_out_of_da:
    title: DA is not reported, so after 5 s the STM is ordered to FA and shown as failed
    parameters: {order: }
    steps:
      - at: $order
        expect:
          - {STM-14: FA, not_before: 5s-20ms, within: 5s+Ts10, clause: 035/10.3.2.4 D16}
          - {appears: {kind: stm_failed, stm: $X}, not_before: 4.5s, within: 5s+Ts11, clause: 035/10.14.1.1}
