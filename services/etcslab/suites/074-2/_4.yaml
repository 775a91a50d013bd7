# What the cases of functional identity 4 share.
format: 1

messages:
  # Messages 1 to 6 of the preliminary case 4pre.1
  announcement:
    balise_group:
      balises:
        - P41: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: 1500, M_LEVELTR: L1, L_ACKLEVELTR: 1000}
        - {}
  button_request:
    STM-15: DA
    STM-32:
      buttons:
        - {NID_BUTTON: 1, NID_BUTPOS: 1, NID_ICON: 0, M_BUT_ATTRIB: 1000000001b, X_CAPTION: TestB1}
        - {NID_BUTTON: 2, NID_BUTPOS: 2, NID_ICON: 0, M_BUT_ATTRIB: 1001001010b, X_CAPTION: TestB2}
        - {NID_BUTTON: 3, NID_BUTPOS: 3, NID_ICON: 0, M_BUT_ATTRIB: 1110010000b, X_CAPTION: TestB3}
        - {NID_BUTTON: 4, NID_BUTPOS: 4, NID_ICON: 0, M_BUT_ATTRIB: 1000100101b, X_CAPTION: TestB4}
        - {NID_BUTTON: 5, NID_BUTPOS: 5, NID_ICON: 0, M_BUT_ATTRIB: 1000110111b, X_CAPTION: TestB5}
  indicator_request:
    STM-15: DA
    STM-35:
      indicators:
        - {NID_INDICATOR: 1, NID_INDPOS: 1, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 1}
        - {NID_INDICATOR: 2, NID_INDPOS: 2, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 2}
        - {NID_INDICATOR: 3, NID_INDPOS: 3, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 3}
        - {NID_INDICATOR: 4, NID_INDPOS: 4, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 4}
        - {NID_INDICATOR: 5, NID_INDPOS: 5, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 5}
        - {NID_INDICATOR: 6, NID_INDPOS: 6, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 6}
        - {NID_INDICATOR: 7, NID_INDPOS: 7, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 7}
        - {NID_INDICATOR: 8, NID_INDPOS: 8, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 8}
        - {NID_INDICATOR: 9, NID_INDPOS: 9, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test 9}
        - {NID_INDICATOR: 10, NID_INDPOS: 10, NID_ICON: 0, M_IND_ATTRIB: 1000000001b, X_CAPTION: Test A}
  text_request:
    STM-15: DA
    packets:
      - STM-38: {NID_XMESSAGE: 1, M_XATTRIBUTE: 1000001000b, Q_ACK: 0, X_TEXT: TEST TEXT MESSAGE->1}
      - STM-38: {NID_XMESSAGE: 2, M_XATTRIBUTE: 0001000001b, Q_ACK: 0, X_TEXT: TEST TEXT MESSAGE->2}
      - STM-38: {NID_XMESSAGE: 3, M_XATTRIBUTE: 0110011010b, Q_ACK: 0, X_TEXT: TEST TEXT MESSAGE->3}
      - STM-38: {NID_XMESSAGE: 4, M_XATTRIBUTE: 0000010011b, Q_ACK: 0, X_TEXT: TEST TEXT MESSAGE->4}
      - STM-38: {NID_XMESSAGE: 5, M_XATTRIBUTE: 0000101100b, Q_ACK: 0, X_TEXT: TEST TEXT MESSAGE->5}
  supervision_request:
    STM-15: DA
    STM-38: {NID_XMESSAGE: 6, M_XATTRIBUTE: 0001100101b, Q_ACK: 1, X_TEXT: TEST TEXT MESSAGE->6}
    STM-43:
      {Q_SCALE: 10m, V_PERMIT: 130, V_TARGET: 16, V_RELEASE: 25, V_INTERV: 135, D_TARGET: 320, M_COLOUR_SP: grey,
       M_COLOUR_PS: white, Q_DISPLAY_PS: hook, M_COLOUR_TS: white, Q_DISPLAY_TS: none, M_COLOUR_RS: white,
       Q_DISPLAY_RS: none, M_COLOUR_IS: white, Q_DISPLAY_IS: none, Q_DISPLAY_TD: none}
  sound_request:
    STM-15: DA
    STM-46: {sounds: [{NID_SOUND: 0, Q_SOUND: continuous, segments: [{M_FREQ: 40, T_SOUND: 100}]}]}

  # Telegrams B1 and B2 of 4a to 4d
  border:
    balise_group:
      balises:
        - P41: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: now, M_LEVELTR: L1, L_ACKLEVELTR: 0}
        - P12:
            {Q_DIR: nominal, Q_SCALE: 10m, V_MAIN: 40, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: 640,
             Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
          P21: {Q_DIR: nominal, Q_SCALE: 1m, D_GRADIENT: 0, Q_GDIR: uphill, G_A: 1}
          P27: {Q_DIR: nominal, Q_SCALE: 1m, D_STATIC: 0, V_STATIC: 44, Q_FRONT: no_delay}

  order_fa: {STM-14: FA}
  trip_report: {STM-15: DA, STM-18: {}}

procedures:
  request_controls:
    title: The STM asks for buttons, indicators and texts
    steps:
      - at: now
        send: [button_request, indicator_request, text_request]
        within: 5s
        expect:
          - clause: 035/13.4.4.1
            state:
              shows:
                - {kind: button, text: TestB1, position: 1, attribute: 1000000001b}
                - {kind: button, text: TestB2, position: 2, attribute: 1001001010b}
                - {kind: button, text: TestB3, position: 3, attribute: 1110010000b}
                - {kind: button, text: TestB4, position: 4, attribute: 1000100101b}
                - {kind: button, text: TestB5, position: 5, attribute: 1000110111b}
          - clause: 035/13.4.3.2
            state:
              shows:
                - {kind: indicator, text: Test 1, position: 1, attribute: 1000000001b}
                - {kind: indicator, text: Test 2, position: 2, attribute: 1000000001b}
                - {kind: indicator, text: Test 3, position: 3, attribute: 1000000001b}
                - depending_on: $option_dmi_technology
                  soft_keys: {kind: indicator, text: Test 4, position: 4, attribute: 1000000001b}
                  touch: indicator  # A touch screen has no position 4, 058 §8.1.70.
                - {kind: indicator, text: Test 5, position: 5, attribute: 1000000001b}
                - {kind: indicator, text: Test 6, position: 6, attribute: 1000000001b}
                - {kind: indicator, text: Test 7, position: 7, attribute: 1000000001b}
                - {kind: indicator, text: Test 8, position: 8, attribute: 1000000001b}
                - {kind: indicator, text: Test 9, position: 9, attribute: 1000000001b}
                - {kind: indicator, text: Test A, position: 10, attribute: 1000000001b}
          - clause: 035/13.4.2.1
            state:
              shows:
                - {kind: stm_text, text: TEST TEXT MESSAGE->1, attribute: 1000001000b}
                - {kind: stm_text, text: TEST TEXT MESSAGE->2, attribute: 0001000001b}
                - {kind: stm_text, text: TEST TEXT MESSAGE->3, attribute: 0110011010b}
                - {kind: stm_text, text: TEST TEXT MESSAGE->4, attribute: 0000010011b}
                - {kind: stm_text, text: TEST TEXT MESSAGE->5, attribute: 0000101100b}

  request_supervision:
    title: The STM asks for a text to acknowledge, supervision information and a sound
    steps:
      - at: now
        send: [supervision_request, sound_request]
        within: 5s
        expect:
          - clause: 035/13.4.2.1
            state: {acknowledgement: text, shows: {kind: stm_text, text: TEST TEXT MESSAGE->6, attribute: 0001100101b}}
          - {state: {shows: {kind: supervision, value: "130"}}, clause: 035/13.4.6.4}
          - {state: {shows: {kind: sound, value: continuous}}, clause: 035/13.4.5.1}

  acknowledge_request:
    title: The driver acknowledges, and the request goes
    steps:
      - {at: now, driver: acknowledge, expect: {state: {acknowledgement: none}}, within: 5s}

  connect_juridical_function:
    # An on-board need not offer it, 035 §10.1.1.4.1.
    title: The STM connects to the juridical function, where there is one
    steps:
      - {when: {option_juridical_data: true}, use: connect_function, with: {function: jd}}

  activate_stm:
    title: The STM is in DA, and connected to the other functions
    parameters: {mode: SN, train: moving, speed: 60, y: NP}
    steps:
      - use: prepare
        with:
          {x: DA, y: $y, mode: $mode, level: NTC, train: $train, speed: $speed, train_data: valid,
           tiu: open, biu: open, dmi: open}
      - use: connect_juridical_function

  preliminary_case_1:
    title: Level 1 is announced, and the STM's objects are shown, as in 4pre.1
    parameters: {mode: SN}
    steps:
      - {use: activate_stm, with: {mode: $mode}}
      - {send: announcement, expect: {state: {announced_level: L1}}, within: 5s}
      - {when: {mode: SN}, expect: {state: {acknowledgement: level}}, within: 35s}
      - {when: {mode: SN}, use: acknowledge_request}
      - use: show_objects

  show_objects:
    title: The STM's objects are shown, as in 4pre.2
    steps:
      - use: request_controls
      - use: request_supervision
      - use: acknowledge_request

  activate_stm_in_sleeping:
    title: The STM is in DA in a sleeping engine that is hauled
    steps:
      - when: {side: onboard}
        use: prepare
        with: {x: DA, mode: SL, level: NTC, train: moving, direction: neutral, tiu: open}
      - {when: {side: onboard}, use: connect_juridical_function}
      # An STM leaves CO without train data in SL, 035 §8.3.1.4.
      - when: {side: stm}
        steps:
          - {use: prepare, with: {x: CO, mode: SL, level: NTC, train: standstill, direction: neutral}}
          - {expect: {STM-13: CS, strict: false}, since: now-1s, within: 30s}
          - {use: order_state, with: {state: CS}}
          - {use: order_state, with: {state: DA}}
          - {drive: 20 km/h, wait: 10s}

  activate_connected_stm:
    title: The STM under test is in DA, and has the connections that it declares
    steps:
      - {use: prepare, with: {x: DA, train: moving}}
      - for_each: {function: [biu, tiu, dmi1, jd]}
        when: {option_connections: $function}
        expect: {state: {$function: open}}
        within: 10s

  report_cs_to_functions:
    title: The STM reports CS to the other functions
    parameters: {functions: [biu, tiu, dmi]}
    steps:
      - {at: now, for_each: {function: $functions}, send: {STM-15: CS, connection: $function}}
      - {at: now, when: {option_juridical_data: true}, send: {STM-15: CS, connection: jd}}

  close_functions:
    title: The STM closes all but its STM Control connection
    parameters:
      functions: {depending_on: $option_juridical_data, true: [biu, tiu, dmi, jd], false: [biu, tiu, dmi]}
    steps:
      # The safety layers end a connection whose idle messages stop.
      - at: now
        close: $functions
        forbid: [{closed: control, lost: any}, order_fa]
        within: 10s
        clause: 035/8.7.1.2

  watch_other_functions:
    title: The STM reports CS on each connection that it keeps
    steps:
      - {at: now, forbid: {closed: control, lost: any}, until: end, clause: 035/8.7.1.2}
      - for_each: {function: [biu, tiu, dmi, jd]}
        at: ORDER+max(Ts3, Ts4)
        if: {$function: open}
        expect: {STM-15: CS, connection: $function}
        since: ORDER
        until: ORDER+Ts3
        clause: 035/9.3.1.4c
