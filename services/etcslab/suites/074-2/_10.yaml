# What the cases of Specific NTC Data Entry and View share. Messages have the source's numbers. Its STMs X1 and X2 are
# X and Y, and Tf is the time of a START flag.
format: 1

messages:
  message_1: {STM-15: CO, STM-13: DE}
  message_2: {STM-14: DE}
  # Message 3 is expected in two parts, since the flag must not come after the train data (035 §10.7.4.2).
  message_3_flag: {STM-184: start}
  message_3_data: {STM-175: any, STM-176: any}
  message_4a:
    STM-15: DE
    STM-179:
      Q_FOLLOWING: 1
      data:
        - {NID_DATA: 1, X_CAPTION: VALUE 1, X_VALUE: "0.1"}
        - {NID_DATA: 2, X_CAPTION: VALUE 2, X_VALUE: "1"}
        - {NID_DATA: 3, X_CAPTION: VALUE 3, X_VALUE: A}
        - NID_DATA: 4
          X_CAPTION: VALUE 4
          X_VALUE: ROMA
          choices:
            [{X_VALUE: LUXEMBOURG}, {X_VALUE: BRUXELLES}, {X_VALUE: AMSTERDAM}, {X_VALUE: STOCKHOLM},
             {X_VALUE: WARSZAWA}, {X_VALUE: LAUSANNE}, {X_VALUE: BARCELONA}, {X_VALUE: BUDAPEST}, {X_VALUE: FRANKFURT},
             {X_VALUE: DÜSSELDORF}, {X_VALUE: TOULOUSE}, {X_VALUE: STRASBOURG}, {X_VALUE: MARSEILLE},
             {X_VALUE: CHAMONIX}, {X_VALUE: CHARLEROI}, {X_VALUE: ROMA}]
  message_4b:
    STM-15: DE
    STM-179:
      Q_FOLLOWING: 0
      data:
        - {NID_DATA: 5, X_CAPTION: VALUE 5 (LONG LABEL), X_VALUE: A,
           choices: &abc [{X_VALUE: A}, {X_VALUE: B}, {X_VALUE: C}]}
  message_4c:
    parameters: {state: DE}
    STM-15: $state
    STM-179:
      Q_FOLLOWING: 0
      data:
        - {NID_DATA: 6, X_CAPTION: VALUE 6, X_VALUE: A, choices: *abc}
        - {NID_DATA: 7, X_CAPTION: VALUE 7, X_VALUE: A, choices: *abc}
        - {NID_DATA: 8, X_CAPTION: VALUE 8, X_VALUE: A, choices: *abc}
        - {NID_DATA: 9, X_CAPTION: VALUE 9, X_VALUE: A, choices: *abc}
        - {NID_DATA: 10, X_CAPTION: VALUE 10, X_VALUE: A, choices: *abc}
        - {NID_DATA: 11, X_CAPTION: VALUE 11}
        - {NID_DATA: 12, X_CAPTION: VALUE 12}
        - {NID_DATA: 13, X_CAPTION: VALUE 13}
        - {NID_DATA: 14, X_CAPTION: VALUE 14}
        - {NID_DATA: 15, X_CAPTION: VALUE 15}
        - {NID_DATA: 16, X_CAPTION: VALUE 16}
        - {NID_DATA: 17, X_CAPTION: VALUE 17}
        - {NID_DATA: 18, X_CAPTION: VALUE 18}
        - {NID_DATA: 19, X_CAPTION: VALUE 19}
        - {NID_DATA: 20, X_CAPTION: VALUE 20}
  message_4d:
    parameters: {state: DE}
    STM-15: $state
    STM-179: {Q_FOLLOWING: 0, data: {contains: [{NID_DATA: any}]}}
  message_4e:
    parameters: {state: DE}
    STM-15: $state
    STM-179:
      Q_FOLLOWING: 0
      data:
        - {NID_DATA: 1, X_CAPTION: VALUE 1, X_VALUE: A, choices: *abc}
        - {NID_DATA: 2, X_CAPTION: VALUE 2, X_VALUE: A, choices: *abc}
        - {NID_DATA: 3, X_CAPTION: VALUE 3, X_VALUE: A, choices: *abc}
        - {NID_DATA: 4, X_CAPTION: VALUE 4, X_VALUE: A, choices: *abc}
        - {NID_DATA: 5, X_CAPTION: VALUE 5, X_VALUE: A, choices: *abc}
  message_4f: {message: message_4e, with: {state: $state}}
  message_4g: {message: message_4c, with: {state: $state}}
  message_4h: {message: message_4d, with: {state: $state}}
  message_6a: {STM-15: DE, STM-179: {Q_FOLLOWING: 0, data: []}}
  message_6b: {STM-15: $state, STM-179: {Q_FOLLOWING: 0, data: []}}
  message_7: {STM-184: stop}
  message_8a: {STM-15: DE, STM-13: CS}
  message_9: {STM-14: CS}
  message_10: {STM-15: CS}
  message_11: {STM-14: FA}
  message_12: {STM-15: FA}
  message_13: {STM-182: any}
  message_14a:
    STM-15: current
    STM-183:
      Q_FOLLOWING: 1
      data:
        - {NID_DATA: 1, X_CAPTION: MAXIMUM LENGTH LABEL, X_VALUE: "10C.0.0."}
        - {NID_DATA: 2, X_CAPTION: DATA 01, X_VALUE: A}
        - {NID_DATA: 3, X_CAPTION: DATA 02, X_VALUE: B}
        - {NID_DATA: 4, X_CAPTION: DATA 03, X_VALUE: C}
        - {NID_DATA: 5, X_CAPTION: DATA 04, X_VALUE: D}
        - {NID_DATA: 6, X_CAPTION: DATA 05, X_VALUE: E}
  message_14b:
    STM-15: current
    STM-183:
      Q_FOLLOWING: 0
      data:
        - {NID_DATA: 7, X_CAPTION: DATA 06, X_VALUE: F}
        - {NID_DATA: 8, X_CAPTION: DATA 07, X_VALUE: G}
        - {NID_DATA: 9, X_CAPTION: DATA 08, X_VALUE: H}
        - {NID_DATA: 10, X_CAPTION: DATA 09, X_VALUE: I}
        - {NID_DATA: 11, X_CAPTION: DATA 10, X_VALUE: J}
        - {NID_DATA: 12, X_CAPTION: DATA 11, X_VALUE: K}
        - {NID_DATA: 13, X_CAPTION: DATA 12, X_VALUE: L}
        - {NID_DATA: 14, X_CAPTION: DATA 13, X_VALUE: M}
        - {NID_DATA: 15, X_CAPTION: DATA 14, X_VALUE: NOPQRSTUVW}
  message_14c: {STM-15: current, STM-183: {Q_FOLLOWING: 0, data: []}}
  message_15: {STM-15: $state, STM-181: 1}
  default_national_values:  # 026 A.3.2
    balise_group:
      balises:
        - P3:
            {Q_DIR: nominal, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1, V_NVSHUNT: 6, V_NVSTFF: 8, V_NVONSIGHT: 6,
             V_NVLIMSUPERV: 20, V_NVUNFIT: 20, V_NVREL: 8, D_NVROLL: 2, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0,
             Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 0, V_NVSUPOVTRP: 6, D_NVOVTRP: 200,
             T_NVOVTRP: 60, D_NVPOTRP: 200, M_NVCONTACT: 2, T_NVCONTACT: 255, M_NVDERUN: 1, D_NVSTFF: 32767,
             Q_NVDRIVER_ADHES: 0, A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14, A_NVMAXREDADH3: 14, Q_NVLOCACC: 12,
             M_NVAVADH: 0, M_NVEBCL: 9, Q_NVKINT: 0}
        - {}

procedures:
  restore_national_values:
    # An on-board keeps its national values without power (026 §4.10), so it may hold those of an earlier case.
    title: In a mission of its own, give the on-board the default national values
    steps:
      - {use: prepare, with: {mode: SR, train: moving}}
      - {send: default_national_values, wait: 2s}
      - use: stop_train
      - {power: {onboard: off}, inputs: {cab: none, direction: neutral}, wait: 5s}

  prepare_first_entry:
    title: Bring the STMs to CO, and the driver to the train data window
    parameters: {stms: [$X], needing_none: []}
    steps:
      - use: power_up_onboard
      - for_each: {who: $stms}
        stm: $who
        steps:
          - {when: {who: {not: $needing_none}}, use: connect_stm, with: {needs_data: 1}}
          - {when: {who: $needing_none}, use: connect_stm, with: {needs_data: 0}}
          - {use: request_state, with: {state: CO}}
      - {use: choose_level, with: {level: L1, running_number: 1234}}
      - driver: open_train_data

  prepare_later_entry:
    title: Start a mission with an STM that needs data, stop, and open the train data window
    parameters: {state: , mode: , level: {depending_on: $mode, SN: NTC, UN: L0, otherwise: L1}}
    steps:
      - use: power_up_onboard
      - {use: connect_stm, with: {needs_data: 1}}
      - {use: request_state, with: {state: CO}}
      - {use: choose_level, with: {level: $level, running_number: 1234}}
      - driver: [open_train_data, validate_train_data]
        expect: message_3_data
        within: 5s
      - {use: request_state, with: {state: DE}}
      - {send: message_6a, expect: message_7, within: 5s}
      - use: acknowledge_failures
      - driver: end_ntc_data
      - use: obey_orders
      - {send: message_8a, expect: {state: {stm: [CS, HS]}}, within: 10s}
      - {use: start_mission, with: {level: $level}}
      - when: {mode: [FS, OS, LS]}
        steps:
          - use: run_at
          - {use: receive_authority, with: {level: $level, mode: $mode}}
      - {use: during_mission, with: {state: $state, level: $level, ntc: $X, speed: 20}}
      - use: stop_train
      - {expect: {state: {stm: $state}}, within: 20s}
      - use: stop_obeying
      - {inputs: {direction: forward}, driver: open_train_data}

  acknowledge_failures:
    title: The driver acknowledges each STM that is shown as failed
    steps:
      - {for_each: {message: [1, 2, 3]}, if: {acknowledgement: text}, driver: acknowledge, wait: 1s}

  select_form:
    title: The driver selects the STM, and sees its data window
    parameters: {form: , configured: true}
    steps:
      - use: acknowledge_failures
      - driver: select_ntc_data
      - {use: form_shown, with: {form: $form, configured: $configured, within: 5s}}

  form_shown:
    title: The data window shows each label, default value and keyboard of a request
    # `form` is 4ab, 4c (as 4g) or 4e (as 4f).
    parameters: {form: , configured: true, within: Ts4}
    steps:
      - clause: 035/10.7.4.6
        within: $within
        expect:
          state:
            window: ntc_data
            shows:
              depending_on: $form
              4ab:
                - {kind: ntc_field, stm: $stm, identifier: 1, text: VALUE 1, value: "0.1"}
                - {kind: ntc_field, stm: $stm, identifier: 2, text: VALUE 2, value: "1"}
                - {kind: ntc_field, stm: $stm, identifier: 3, text: VALUE 3, value: A}
                - {kind: ntc_field, stm: $stm, identifier: 4, text: VALUE 4, value: ROMA,
                   choices: [LUXEMBOURG, BRUXELLES, AMSTERDAM, STOCKHOLM, WARSZAWA, LAUSANNE, BARCELONA, BUDAPEST,
                             FRANKFURT, DÜSSELDORF, TOULOUSE, STRASBOURG, MARSEILLE, CHAMONIX, CHARLEROI, ROMA]}
                - {kind: ntc_field, stm: $stm, identifier: 5, text: VALUE 5 (LONG LABEL), value: A, choices: [A, B, C]}
              4c:
                - {kind: ntc_field, stm: $stm, identifier: 6, text: VALUE 6, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 7, text: VALUE 7, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 8, text: VALUE 8, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 9, text: VALUE 9, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 10, text: VALUE 10, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 11, text: VALUE 11}
                - {kind: ntc_field, stm: $stm, identifier: 12, text: VALUE 12}
                - {kind: ntc_field, stm: $stm, identifier: 13, text: VALUE 13}
                - {kind: ntc_field, stm: $stm, identifier: 14, text: VALUE 14}
                - {kind: ntc_field, stm: $stm, identifier: 15, text: VALUE 15}
                - {kind: ntc_field, stm: $stm, identifier: 16, text: VALUE 16}
                - {kind: ntc_field, stm: $stm, identifier: 17, text: VALUE 17}
                - {kind: ntc_field, stm: $stm, identifier: 18, text: VALUE 18}
                - {kind: ntc_field, stm: $stm, identifier: 19, text: VALUE 19}
                - {kind: ntc_field, stm: $stm, identifier: 20, text: VALUE 20}
              4e:
                - {kind: ntc_field, stm: $stm, identifier: 1, text: VALUE 1, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 2, text: VALUE 2, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 3, text: VALUE 3, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 4, text: VALUE 4, value: A, choices: [A, B, C]}
                - {kind: ntc_field, stm: $stm, identifier: 5, text: VALUE 5, value: A, choices: [A, B, C]}
      - when: {configured: true}
        hold: {state: {shows: {kind: ntc_title, stm: $stm, text: STM Simulator Data Entry}}}
        within: 0s
        clause: 035/10.7.3.8

  enter_form:
    title: The driver fills in the data window, and the STM is sent the values
    # The values are those of the source's general test requirements, and the answer is its message 5a or 5b.
    parameters: {form: , configured: true}
    steps:
      # The fields take turns, so that the echo of one refusal does not pass for that of the next.
      - {when: {form: 4ab, configured: true}, use: value_refused, with: {identifier: 2, value: "0"}}
      - {when: {form: 4ab, configured: true}, use: value_refused, with: {identifier: 1, value: "10.1"}}
      - {when: {form: 4ab, configured: true}, use: value_refused, with: {identifier: 2, value: "1001"}}
      - when: {form: 4ab}
        driver:
          action: validate_ntc_data
          data:
            1: {depending_on: $configured, true: "09.8765432", false: alpha01234}
            2: {depending_on: $configured, true: "0000000001", false: alpha01234}
            3: alpha01234
            4: DÜSSELDORF
            5: C
        expect:
          STM-180:
            data:
              - {NID_DATA: 1, X_VALUE: {depending_on: $configured, true: "09.8765432", false: alpha01234}}
              - {NID_DATA: 2, X_VALUE: {depending_on: $configured, true: "1", false: alpha01234}}
              - {NID_DATA: 3, X_VALUE: alpha01234}
              - {NID_DATA: 4, X_VALUE: DÜSSELDORF}
              - {NID_DATA: 5, X_VALUE: C}
        within: 5s
        clause: 035/10.7.4.7
      - when: {form: 4c}
        driver:
          action: validate_ntc_data
          data:
            {6: B, 7: C, 8: A, 9: B, 10: C, 11: alpha01234, 12: alpha01234, 13: alpha01234, 14: alpha01234,
             15: alpha01234, 16: alpha01234, 17: alpha01234, 18: alpha01234, 19: alpha01234, 20: alpha01234}
        expect:
          STM-180:
            data:
              [{NID_DATA: 6, X_VALUE: B}, {NID_DATA: 7, X_VALUE: C}, {NID_DATA: 8, X_VALUE: A},
               {NID_DATA: 9, X_VALUE: B}, {NID_DATA: 10, X_VALUE: C}, {NID_DATA: 11, X_VALUE: alpha01234},
               {NID_DATA: 12, X_VALUE: alpha01234}, {NID_DATA: 13, X_VALUE: alpha01234},
               {NID_DATA: 14, X_VALUE: alpha01234}, {NID_DATA: 15, X_VALUE: alpha01234},
               {NID_DATA: 16, X_VALUE: alpha01234}, {NID_DATA: 17, X_VALUE: alpha01234},
               {NID_DATA: 18, X_VALUE: alpha01234}, {NID_DATA: 19, X_VALUE: alpha01234},
               {NID_DATA: 20, X_VALUE: alpha01234}]
        within: 5s
        clause: 035/10.7.4.7
      - when: {form: 4e}
        driver: {action: validate_ntc_data, data: {1: B, 2: C, 3: A, 4: C, 5: B}}
        expect:
          STM-180:
            data:
              [{NID_DATA: 1, X_VALUE: B}, {NID_DATA: 2, X_VALUE: C}, {NID_DATA: 3, X_VALUE: A},
               {NID_DATA: 4, X_VALUE: C}, {NID_DATA: 5, X_VALUE: B}]
        within: 5s
        clause: 035/10.7.4.7

  value_refused:
    title: A value outside the configured range cannot be validated
    parameters: {identifier: , value: }
    steps:
      - driver: {action: validate_ntc_data, data: {$identifier: $value}}
        expect: {state: {shows: {kind: ntc_field, stm: $stm, identifier: $identifier, value: "++++"}}}
        forbid: {STM-180: any}
        within: 5s
        clause: 035/10.7.3.8

  view_shown:
    title: The data view shows the values of messages 14a and 14b, and no others
    steps:
      - clause: 035/10.8.1.4
        within: 5s
        expect:
          state:
            window: data_view
            shows_no: [{kind: ntc_view, stm: {not: $X}}, {kind: ntc_view, identifier: {min: 16}}]
            shows:
              - {kind: ntc_view, stm: $X, identifier: 1, text: MAXIMUM LENGTH LABEL, value: "10C.0.0."}
              - {kind: ntc_view, stm: $X, identifier: 2, text: DATA 01, value: A}
              - {kind: ntc_view, stm: $X, identifier: 3, text: DATA 02, value: B}
              - {kind: ntc_view, stm: $X, identifier: 4, text: DATA 03, value: C}
              - {kind: ntc_view, stm: $X, identifier: 5, text: DATA 04, value: D}
              - {kind: ntc_view, stm: $X, identifier: 6, text: DATA 05, value: E}
              - {kind: ntc_view, stm: $X, identifier: 7, text: DATA 06, value: F}
              - {kind: ntc_view, stm: $X, identifier: 8, text: DATA 07, value: G}
              - {kind: ntc_view, stm: $X, identifier: 9, text: DATA 08, value: H}
              - {kind: ntc_view, stm: $X, identifier: 10, text: DATA 09, value: I}
              - {kind: ntc_view, stm: $X, identifier: 11, text: DATA 10, value: J}
              - {kind: ntc_view, stm: $X, identifier: 12, text: DATA 11, value: K}
              - {kind: ntc_view, stm: $X, identifier: 13, text: DATA 12, value: L}
              - {kind: ntc_view, stm: $X, identifier: 14, text: DATA 13, value: M}
              - {kind: ntc_view, stm: $X, identifier: 15, text: DATA 14, value: NOPQRSTUVW}

  answer_data_requests:
    # Only its supplier knows an STM's data (035 §10.7.2.2), so a lab file replaces this procedure for a real one.
    # It is called after the first request, and ends with the STM-180 that completes the data.
    title: Give the STM a value that it refuses, and then one that it accepts
    supplier: true
    steps:
      - title: The STM asked for the data that this procedure knows
        forbid: {STM-179: {data: {contains: [{X_CAPTION: {not: [Brake percentage, Zugart für PZB]}}]}}}
        since: T0
        within: 0s
        preparatory: true
      - send: {STM-180: {data: [{NID_DATA: 1, X_VALUE: "999"}]}}
        expect: {message: message_4d, with: {state: current}, strict: false}
        within: 10s
        clause: 035/10.7.4.8b
      - wait: 1s
      - send: {STM-180: {data: [{NID_DATA: 1, X_VALUE: "120"}]}}
