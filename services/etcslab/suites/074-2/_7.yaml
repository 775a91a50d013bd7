# What the cases of identity 7 share. docs/dmi-cases.md explains it.
# Each request has the 1.5 s of SUBSET-059 §5.2.7, and each report of the driver's action that of its §5.2.6.
format: 1

messages:
  # A row is one indicator or button. The columns that it leaves out take these defaults.
  controls:
    parameters: {kind: , rows: }
    STM-15: current
    packets:
      - depending_on: $kind
        indicator:
          STM-35:
            indicators:
              - for_each: &controls
                  number, position, caption, icon=0, colour=black, background=red, flashing=none, phase=normal: $rows
                give:
                  {NID_INDICATOR: $number, NID_INDPOS: $position, NID_ICON: $icon, X_CAPTION: $caption,
                   M_IND_ATTRIB: &look {colour: $colour, background: $background, flashing: $flashing, phase: $phase}}
        button:
          STM-32:
            buttons:
              - for_each: *controls
                give: {NID_BUTTON: $number, NID_BUTPOS: $position, NID_ICON: $icon, X_CAPTION: $caption, M_BUT_ATTRIB: *look}
  no_controls:
    parameters: {kind: , rows: }
    STM-15: current
    packets:
      - depending_on: $kind
        indicator:
          STM-35:
            indicators:
              - for_each: &hidden {"number, position=1": $rows}
                give: {NID_INDICATOR: $number, NID_INDPOS: $position, NID_ICON: 0, M_IND_ATTRIB: 0}
        button:
          STM-32:
            buttons:
              - for_each: *hidden
                give: {NID_BUTTON: $number, NID_BUTPOS: $position, NID_ICON: 0, M_BUT_ATTRIB: 0}

procedures:
  show:
    title: The STM requests indicators or buttons
    # `shown` lists all of that kind that are then on the screen, where that is more than was requested.
    parameters: {kind: indicator, rows: , shown: $rows}
    steps:
      - send: {message: controls, with: {kind: $kind, rows: $rows}}
        expect:
          state:
            shows_only: &as_configured
              - for_each:
                  number, position, caption, icon=0, colour=black, background=red, flashing=none, phase=normal: $shown
                give:
                  kind: $kind
                  colour: $colour
                  background: $background
                  configured:
                    {identifier: $number, position: $position, icon: $icon, caption: $caption, flashing: $flashing, phase: $phase}
        within: 1.5s

  still_shown:
    title: The indicators or buttons stay as they are
    parameters: {kind: indicator, shown: , time: 5s}
    steps:
      - {hold: {state: {shows_only: *as_configured}}, within: $time}

  remove:
    title: The STM removes indicators or buttons
    # `shown` lists those that stay.
    parameters: {kind: indicator, rows: , shown: none}
    steps:
      - send: {message: no_controls, with: {kind: $kind, rows: $rows}}
        expect: {state: {depending_on: $shown, none: {shows_no: $kind}, otherwise: {shows_only: *as_configured}}}
        within: 1.5s

  click:
    title: The driver presses a button and releases it
    # The driver waits for the report of the press, and then `held_ms` more, so the two events never share a packet.
    # An operator may take any longer, so only the release's own telegram limits its time from above. The reference time
    # may be 0.1 s off, SUBSET-056 §7.4.3.
    parameters: {number: , held_ms: 0}
    steps:
      - driver: {action: press_button, value: $number}
        expect:
          STM-34:
            events:
              - {NID_BUTTON: $number, Q_BUTTON: push, T_BUTTONEVENT: {capture: pushed, min: <time_stamp>-2000, max: <time_stamp>}}
        within: 1.5s
      - wait: $held_ms ms
        driver: {action: release_button, value: $number}
        expect:
          STM-34:
            events:
              - NID_BUTTON: $number
                Q_BUTTON: release
                T_BUTTONEVENT: {min: "max(<time_stamp>-2000, <pushed>, <pushed>+$held_ms-100)", max: <time_stamp>}
        within: 1.5s

  show_text:
    title: The STM requests a text
    # `list` gives the STM's texts from the top down, as they then stand.
    parameters:
      {number: , text: , group: 1, colour: white, background: dark_blue, flashing: none, phase: normal, acknowledge: 0,
       list: any}
    steps:
      - send:
          STM-15: current
          STM-38:
            NID_XMESSAGE: $number
            M_XATTRIBUTE: {group: $group, colour: $colour, background: $background, flashing: $flashing, phase: $phase}
            Q_ACK: $acknowledge
            X_TEXT: $text
        expect:
          state:
            stm_texts: $list
            shows:
              {kind: stm_text, text: $text, colour: $colour, background: $background, flashing: $flashing,
               flash_phase: $phase, group: {depending_on: $acknowledge, 0: $group, 1: any}}
        within: 1.5s

  supervise:
    title: The STM sends speed and distance information
    # Speeds are in km/h and the distance in m. Digits round the distance to 10 m, and the bar ends at 1000 m.
    # `covered` names the target or the intervention speed if another mark hides it, and it is then not judged.
    parameters:
      {pointer: white,
       permitted: 0, permitted_colour: white, permitted_style: none,
       target: 0, target_colour: white, target_style: none,
       release: 0, release_colour: white, release_style: none,
       intervention: 0, intervention_colour: white, intervention_style: none,
       distance: 0, distance_style: none, scale: 1m, covered: none}
    steps:
      - send:
          STM-15: current
          STM-43:
            {Q_SCALE: $scale, M_COLOUR_SP: $pointer,
             V_PERMIT: $permitted, M_COLOUR_PS: $permitted_colour, Q_DISPLAY_PS: $permitted_style,
             V_TARGET: $target/5, M_COLOUR_TS: $target_colour, Q_DISPLAY_TS: $target_style,
             V_RELEASE: $release, M_COLOUR_RS: $release_colour, Q_DISPLAY_RS: $release_style,
             V_INTERV: $intervention, M_COLOUR_IS: $intervention_colour, Q_DISPLAY_IS: $intervention_style,
             D_TARGET: $distance m, Q_DISPLAY_TD: $distance_style}
        expect:
          state:
            speed_dial: configured
            pointer: $pointer
            shows_only:
              {kind: supervision,
               permitted_style: $permitted_style, permitted_kmh: $permitted, permitted_colour: $permitted_colour,
               target_style: {depending_on: $covered, target: any, otherwise: $target_style},
               target_kmh: {depending_on: $covered, target: any, otherwise: $target},
               target_colour: {depending_on: $covered, target: any, otherwise: $target_colour},
               release_style: $release_style, release_kmh: $release, release_colour: $release_colour,
               intervention_style: {depending_on: $covered, intervention: any, otherwise: $intervention_style},
               intervention_kmh: {depending_on: $covered, intervention: any, otherwise: $intervention},
               intervention_colour: {depending_on: $covered, intervention: any, otherwise: $intervention_colour},
               distance_style: $distance_style,
               distance_m: {min: {depending_on: $distance_style, bar: "min($distance, 1000)-5", otherwise: $distance-5},
                            max: $distance+5}}
        within: 1.5s

  supervise_on_the_move:
    title: The train reaches each row's speed, and the STM then sends its values
    # A value of 0 is not displayed. The dial may be off by the odometer's tolerance, SUBSET-041 §5.3.1.2, and 1 km/h.
    parameters:
      {rows: , speed_style: , figure_style: , intervention_style: , permitted_colour: white, target_colour: white,
       release_colour: white, intervention_colour: dark_grey}
    steps:
      - for_each: {"speed, permitted, intervention, distance=0, target=0, release=0": $rows}
        steps:
          - drive: $speed km/h
            expect: {state: {speed: {min: $speed-3-$speed/50, max: $speed+3+$speed/50}}}
            within: 60s
          - use: supervise
            with:
              {permitted: $permitted, permitted_colour: $permitted_colour, permitted_style: $speed_style,
               target: $target, target_colour: $target_colour,
               target_style: {depending_on: $target, 0: none, otherwise: $speed_style},
               release: $release, release_colour: $release_colour,
               release_style: {depending_on: $release, 0: none, otherwise: $figure_style},
               intervention: $intervention, intervention_colour: $intervention_colour, intervention_style: $intervention_style,
               distance: $distance, distance_style: {depending_on: $distance, 0: none, otherwise: $figure_style}}
