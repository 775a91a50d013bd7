# What the cases of requests in HS share. They include _7.yaml and _7i.yaml too.
# Each request has the 1.5 s of SUBSET-059 §5.2.7. `sounds` is `tones` with the unified service, and otherwise `file`.
format: 1

messages:
  # The source's D1 and D7. `parts` says which of the supervision information and the sound it has.
  all_objects:
    parameters: {text: , parts: both, sounds: }
    STM-15: current
    STM-32:
      buttons:
        - for_each: {n: 1..2}
          give: {NID_BUTTON: $n, NID_BUTPOS: $n, M_BUT_ATTRIB: {colour: black, background: red}, X_CAPTION: but$n}
    STM-35:
      indicators:
        - for_each: {n: 1..3}
          give: {NID_INDICATOR: $n, NID_INDPOS: $n, M_IND_ATTRIB: {colour: black, background: red}, X_CAPTION: ind$n}
    STM-38: {NID_XMESSAGE: 100, M_XATTRIBUTE: &text_look {group: 1, colour: black, background: red}, X_TEXT: $text}
    packets:
      depending_on: $parts
      both:
        - &speeds
          STM-43:
            {Q_SCALE: 1m, V_PERMIT: 40, V_TARGET: 0, V_RELEASE: 0, V_INTERV: 50, D_TARGET: 0, M_COLOUR_SP: white,
             M_COLOUR_PS: grey, Q_DISPLAY_PS: bar_and_hook, M_COLOUR_TS: dark_grey, Q_DISPLAY_TS: none,
             M_COLOUR_RS: dark_grey, Q_DISPLAY_RS: none, M_COLOUR_IS: white, Q_DISPLAY_IS: wide, Q_DISPLAY_TD: none}
        - &once
          STM-46:
            sounds:
              - NID_SOUND: 1
                Q_SOUND: once
                segments: &segments
                  depending_on: $sounds
                  tones: [{for_each: {step: [8..12, 14..16]}, give: {M_FREQ: $step, T_SOUND: 100}}]
                  file: []
      supervision: [*speeds]
      sound: [*once]
  # D2 and D3
  green_controls:
    parameters: {button: , indicator: }
    STM-15: current
    STM-32:
      buttons:
        - for_each: {n: 1..2}
          give: {NID_BUTTON: $n, NID_BUTPOS: $n, M_BUT_ATTRIB: {colour: black, background: green}, X_CAPTION: $button$n}
    STM-35:
      indicators:
        - for_each: {n: 1..3}
          give: {NID_INDICATOR: $n, NID_INDPOS: $n, M_IND_ATTRIB: {colour: black, background: green},
                 X_CAPTION: $indicator$n}
  text_in_hs:
    STM-15: HS
    STM-38: {NID_XMESSAGE: 100, M_XATTRIBUTE: *text_look, X_TEXT: THIS IS A MESSAGE FROM STM IN HS}
  continuous_sound:
    parameters: {sounds: }
    STM-15: DA
    STM-46: {sounds: [{NID_SOUND: 1, Q_SOUND: continuous, segments: *segments}]}

procedures:
  remove_all:
    title: The STM's objects are removed, and its sound stops
    parameters: {within: , clause: 035/13.2.1.2}
    steps:
      - {at: now, expect: {state: &nothing {shows_no: [button, indicator, stm_text, supervision, sound], stm_texts: none}},
         within: $within, clause: $clause}

  request_in_hs:
    title: The STM requests its objects in HS
    parameters: {parts: both, sounds: file}
    steps:
      - {at: now, send: {message: all_objects, with: {text: THIS IS A MESSAGE FROM STM IN HS, parts: $parts, sounds: $sounds}}}

  recolour_in_hs:
    title: It changes the background of the buttons and indicators
    steps:
      - {at: now, send: {message: green_controls, with: {button: but, indicator: ind}}}

  see_controls:
    title: The two buttons and three indicators are shown
    parameters: {button: , indicator: , background: , clause: }
    steps:
      - at: now
        expect:
          state:
            shows_only: &controls
              - for_each: {"kind, name, n": [[button, $button, 1..2], [indicator, $indicator, 1..3]]}
                give: {kind: $kind, colour: black, background: $background,
                       configured: {identifier: $n, position: $n, icon: 0, caption: $name$n, flashing: none}}
        within: 1.5s
        clause: $clause

  see_all:
    title: All that the STM has requested is shown, and its sound is played once
    parameters: {text: , background: , parts: both, sounds: , clause: }
    steps:
      - {at: now, use: see_controls, with: {button: but, indicator: ind, background: $background, clause: $clause}}
      - {at: now, use: see_text, with: {text: $text, clause: $clause}}
      - when: {parts: [both, supervision]}
        at: now
        expect:
          state:
            speed_dial: configured
            pointer: white
            shows_only:
              {kind: supervision, permitted_style: bar_and_hook, permitted_kmh: 40, permitted_colour: grey,
               intervention_style: wide, intervention_kmh: 50, intervention_colour: white, target_style: none,
               release_style: none, distance_style: none}
        within: 1.5s
        clause: $clause
      - {when: {parts: [both, sound]}, at: now, use: hear, with: {manner: once, sounds: $sounds, clause: $clause}}
      # The tones take 80 s, and the longest file about 2 s.
      - when: {parts: [both, sound], sounds: file}
        expect: {state: {shows_no: sound}}
        within: 3.5s
        clause: 035/13.4.5.1

  see_text:
    title: The text is shown in the first group
    parameters: {text: , clause: }
    steps:
      - at: now
        expect:
          state:
            stm_texts: [$text]
            shows_only: {kind: stm_text, text: $text, group: 1, colour: black, background: red, flashing: none}
        within: 1.5s
        clause: $clause

  hear:
    title: The sound is played
    parameters: {manner: , sounds: , clause: }
    steps:
      - at: now
        expect:
          state:
            shows:
              depending_on: $sounds
              tones:
                kind: sound
                value: $manner
                tones: [[256, 10000], [288, 10000], [320, 10000], [352, 10000], [384, 10000], [448, 10000], [480, 10000],
                        [512, 10000]]
              file: {kind: sound, value: $manner, configured: {sound: 1}}
        within: 1.5s
        clause: $clause

  report_da_and_show:
    title: The STM reports DA, and what it requested in HS is shown
    parameters: {parts: both, sounds: file}
    exports: [da_report]
    steps:
      - {at: da_order+3s, send: {STM-15: DA}, mark: da_report}
      - {at: da_report, use: see_all,
         with: {text: THIS IS A MESSAGE FROM STM IN HS, background: green, parts: $parts, sounds: $sounds,
                clause: 035/13.2.1.5}}

  approach_with_requests:
    title: Steps 1 to 6 of 7h.2, 7h.3, 7h.4, 7h.8 and 7h.9
    parameters: {sounds: }
    exports: [border, da_order]
    source_steps: true
    steps:
      - {step: 1-4, title: The ETCS layout is kept, at: T0, hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}},
         until: border, clause: 035/13.2.1.1}
      - {step: 1, use: announce_ntc}
      - {step: 2, title: The STM reports HS, at: hs_order+8s, send: {STM-15: HS}}
      - {step: 3, at: hs_order+9s, use: request_in_hs, with: {sounds: $sounds}}
      - {step: 4, at: hs_order+11s, use: recolour_in_hs}
      - {step: 5, at: hs_order+13s, use: enter_ntc}
      - {step: 5, at: border, use: take_stm_layout, with: {pointer: any}}
      - {step: 6, title: The driver acknowledges the level, at: border+3s, driver: acknowledge}

  change_captions:
    title: The STM requests the buttons and indicators in capitals
    steps:
      - {send: {message: green_controls, with: {button: BUT, indicator: IND}}}
      - {at: now, use: see_controls, with: {button: BUT, indicator: IND, background: green, clause: 035/13.4.3.2}}

  change_supervision:
    title: The STM sends other speeds and a distance
    steps:
      - use: supervise
        with:
          {permitted: 120, permitted_colour: grey, permitted_style: bar_and_hook, target_colour: dark_grey,
           release: 40, release_colour: dark_grey, release_style: bar_and_digital, intervention: 130,
           intervention_style: wide, distance: 10000, distance_style: bar_and_digital}
        clause: 035/13.4.6.4

  change_text:
    title: The STM sends another text
    steps:
      - use: show_text
        with: {number: 100, text: &in_da THIS IS A MESSAGE FROM STM IN DA, colour: black, background: red, list: [*in_da]}
        clause: 035/13.4.2.4

  sound_continuously:
    title: The STM requests a continuous sound
    parameters: {sounds: file}
    steps:
      - {send: {message: continuous_sound, with: {sounds: $sounds}}}
      - {at: now, use: hear, with: {manner: continuous, sounds: $sounds, clause: 035/13.4.5.1}}
      - {hold: {state: {shows: {kind: sound, value: continuous}}}, within: 3s, clause: 035/13.4.5.1}

  leave_for_level_1:
    title: The train passes the border to level 1, and the STM is ordered to CS
    parameters: {mode: FS}
    steps:
      - {send: level_1_order, mark: left}
      - at: left
        expect:
          - {STM-5: {M_LEVEL: L1, M_MODESTM: $mode}, clause: 035/10.5.1.1a}
          - {STM-14: CS, clause: 035/10.3.2.4 B4a}
        within: 1.5s
      - {when: {mode: FS}, at: left, expect: {state: {acknowledgement: level}}, within: 1.5s, clause: 026/5.10.4.1}
      - {when: {mode: NL}, at: left, forbid: {state: {acknowledgement: level}}, until: end, clause: 026/5.10.4.1.1}
      - {at: left, use: remove_all, with: {within: 1.5s+Ts0}}
      - {at: left, use: restore_etcs_layout}
      - {title: The STM reports CS, send: {STM-15: CS}}
      - {when: {mode: FS}, driver: acknowledge}

  fail_in_own_level:
    title: The STM reports FA, and the ETCS layout comes back
    steps:
      - {at: now, use: report_failure}
      - {at: now, use: restore_etcs_layout}

  lose_dmi_channel:
    title: The STM disconnects from the DMI, and its objects stay
    # `sound` is how the sound that must go on was requested.
    parameters: {button: , indicator: , text: , permitted: , sound: , kept_for: , background: green}
    exports: [lost]
    steps:
      - {close: dmi, mark: lost}
      - at: lost
        hold:
          - state:
              shows_only: *controls
              stm_texts: [$text]
              shows: {kind: supervision, permitted_kmh: $permitted}
        within: $kept_for
        clause: 035/13.2.1.3
      - {when: {sound: {not: ended}}, at: lost, hold: {state: {shows: {kind: sound, value: $sound}}}, within: $kept_for,
         clause: 035/13.2.1.3}

  reconnect_after_4_s:
    title: The objects go after 2 s, and the STM reconnects after 4 s
    # The on-board's clock may gain 0.1 %.
    parameters: {button: , indicator: , text: , permitted: , sound: , lost_in: , back_in: , quiet_for: }
    source_steps: true
    steps:
      - step: $lost_in
        use: lose_dmi_channel
        with: {button: $button, indicator: $indicator, text: $text, permitted: $permitted, sound: $sound, kept_for: 1.99s}
      - {step: $lost_in, at: lost+1.99s, use: remove_all, with: {within: 0.01s+Ts11, clause: 035/13.2.1.3}}
      - {step: $back_in, hold: {state: *nothing}, until: quiet, clause: 035/13.2.1.3}
      - {step: $back_in, title: The STM reconnects, at: "max(now, lost+4s)", use: connect_function, with: {function: dmi}}
      - {step: $back_in, wait: $quiet_for, mark: quiet}

  reconnect_after_1_s:
    title: The STM reconnects after 1 s, and the objects go
    parameters: {button: , indicator: , text: , permitted: , sound: , lost_in: , back_in: }
    source_steps: true
    steps:
      - step: $lost_in
        use: lose_dmi_channel
        with: {button: $button, indicator: $indicator, text: $text, permitted: $permitted, sound: $sound, kept_for: 1s}
      - {step: $back_in, title: The STM reconnects, at: lost+1s, send: {message: connection_request, connection: dmi},
         expect: {STM-1: any, connection: dmi}, within: 10s, clause: 035/7.1.2.2b}
      - {step: $back_in, at: now, use: remove_all, with: {within: Ts12, clause: 035/13.2.1.4}}

  request_anew:
    title: The STM requests all its objects anew, and they stay
    parameters: {sounds: , button: but, indicator: ind, background: red, text: THIS IS A NEW MESSAGE FROM STM, stays: 2s}
    steps:
      - {send: {message: all_objects, with: {text: $text, sounds: $sounds}}}
      - {at: now, use: see_all, with: {text: $text, background: $background, sounds: $sounds, clause: 035/13.2.1.1}}
      - {hold: {state: {shows_only: *controls, stm_texts: [$text], shows: supervision}}, within: $stays, clause: 035/13.2.1.3}
