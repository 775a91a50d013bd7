# The texts of identity 7d. Two cases share each table, one for each group.
# Each request has the 1.5 s of SUBSET-059 §5.2.7, and each report of an acknowledgement that of its §5.2.6.
# The clauses of the DMI are those of ERA_ERTMS_015560.
format: 1

messages:
  texts:
    parameters: {rows: , acknowledge: 0}
    STM-15: current
    packets:
      - for_each: &texts {"number, text, colour, background, group, flashing=none, phase=normal": $rows}
        give:
          STM-38:
            NID_XMESSAGE: $number
            M_XATTRIBUTE: {group: $group, colour: $colour, background: $background, flashing: $flashing, phase: $phase}
            Q_ACK: $acknowledge
            X_TEXT: $text
  no_texts:
    parameters: {numbers: }
    STM-15: current
    packets:
      - {for_each: {number: $numbers}, give: {STM-39: $number}}

procedures:
  # These three judge what follows their caller's mark T_input.
  listed:
    title: Just these texts are shown, from the top down
    parameters: {rows: , within: 1.5s}
    steps:
      - at: T_input
        expect:
          state:
            acknowledgement: none
            stm_texts: [{for_each: *texts, give: $text}]
            shows_only: &looks
              - for_each: *texts
                give:
                  {kind: stm_text, text: $text, colour: $colour, background: $background, group: $group,
                   flashing: $flashing, flash_phase: $phase}
        within: $within

  sinfo:
    title: Sinfo is played once
    parameters: {within: 1.5s}
    steps:
      - {at: T_input, expect: {state: {info_sound: true}}, within: $within}
      - {expect: {state: {info_sound: false}}, within: 5s}

  no_sinfo:
    title: Sinfo is not played
    parameters: {within: 1.5s}
    steps:
      - {at: T_input, forbid: {state: {info_sound: true}}, within: $within}

  request_texts:
    title: The STM requests texts
    # A row is [identifier, text, colour, background, group, flashing, phase]. `shown` is the whole list after it.
    # A new text of group 1 brings Sinfo, and one of group 2 no sound, DMI §8.2.3.4.7 h.
    parameters: {rows: , shown: $rows, first_group: , within: 1.5s}
    steps:
      - {send: {message: texts, with: {rows: $rows}}, mark: T_input}
      - {use: listed, with: {rows: $shown, within: $within}}
      - {when: {first_group: 1}, use: sinfo, with: {within: $within}}
      - {when: {first_group: 2}, use: no_sinfo, with: {within: $within}}

  delete_texts:
    title: The STM deletes texts
    parameters: {numbers: , shown: none}
    steps:
      - {send: {message: no_texts, with: {numbers: $numbers}}, mark: T_input}
      - {when: {shown: none}, at: T_input, expect: {state: {stm_texts: none, shows_no: stm_text}}, within: 1.5s}
      - {when: {shown: {not: none}}, use: listed, with: {rows: $shown}}

  add_text:
    title: The STM requests one more text
    parameters: {rows: , group: }
    steps:
      - send: {message: texts, with: {rows: $rows}}
        mark: T_input
      - {at: T_input, expect: {state: {acknowledgement: none, shows: *looks}}, within: 1.5s}
      - {when: {group: 1}, use: sinfo}
      - {when: {group: 2}, use: no_sinfo}

  set_of_texts:
    title: The STM requests texts one by one, and deletes them together
    parameters: {group: , rows: , deletion: }
    source_steps: true
    steps:
      - for_each: &set {"step, number, text, colour, background": $rows}
        step: $step
        use: add_text
        with: {group: $group, rows: [[$number, $text, $colour, $background, $group]]}
      - step: $deletion
        title: All of them are still shown
        hold:
          state:
            shows_only:
              - {for_each: *set, give: {kind: stm_text, text: $text, colour: $colour, background: $background, group: $group}}
        within: 1s
      - {step: $deletion, use: delete_texts, with: {numbers: [{for_each: *set, give: $number}]}}

  # 7d.5 to 7d.14 use five texts, which are named here by their identifiers.
  request_flashing:
    title: The STM requests a text that needs no acknowledgement
    parameters: {group: , number: , shown: }
    steps:
      - use: request_texts
        with:
          first_group: $group
          rows:
            - &flashing
              depending_on: $number
              1: [1, T1 Text without flashing, red, dark_blue, $group, none, normal]
              2: [2, T2 Text with slow normal flashing, red, dark_blue, $group, slow, normal]
              3: [3, T3 Text with slow counterphase flashing, red, dark_blue, $group, slow, counter]
              4: [4, T4 Text with fast normal flashing, red, dark_blue, $group, fast, normal]
              5: [5, T5 Text with fast counterphase flashing, red, dark_blue, $group, fast, counter]
          shown: &list [{for_each: {number: $shown}, give: *flashing}]

  delete_flashing:
    title: The STM deletes a text, and the others stay
    parameters: {group: , number: , shown: }
    steps:
      - {use: delete_texts, with: {numbers: $number, shown: *list}}

  asked:
    title: The text is shown alone, to be acknowledged
    # DMI §8.2.3.4.8 a. That holds for either group, and so does Sinfo, §5.4.1.5.
    parameters: {group: , number: , not_before: 0s, within: 1.5s}
    steps:
      - for_each: &one {"number, text, colour, background, group, flashing, phase": [*flashing]}
        at: T_input
        expect:
          state: &asked
            acknowledgement: text
            stm_texts: [$text]
            shows: {kind: stm_text, text: $text, colour: $colour, background: $background, flashing: $flashing, flash_phase: $phase}
        not_before: $not_before
        within: $within
      - {use: sinfo, with: {within: $within}}

  still_asked:
    title: The same text goes on waiting for the driver
    parameters: {group: , number: }
    steps:
      - {for_each: *one, at: T_input, hold: {state: *asked}, forbid: {STM-40: any}, within: 2s}
      - use: no_sinfo

  ask:
    title: The STM requests a text that is to be acknowledged
    # `behind` is the text that already waits.
    parameters: {group: , number: , behind: none}
    steps:
      - {send: {message: texts, with: {rows: [*flashing], acknowledge: 1}}, mark: T_input}
      - {at: T_input, forbid: {STM-40: any}, within: 1.5s}
      - {when: {behind: none}, use: asked, with: {group: $group, number: $number}}
      - {when: {behind: {not: none}}, use: still_asked, with: {group: $group, number: $behind}}

  delete_behind:
    title: The STM deletes an acknowledged text while another one waits
    parameters: {group: , number: , behind: }
    steps:
      - {send: {message: no_texts, with: {numbers: $number}}, mark: T_input}
      - {use: still_asked, with: {group: $group, number: $behind}}

  acknowledge_text:
    title: The driver acknowledges a text
    # The `next` one comes 1 s later, DMI §5.4.1.9. Without one, the texts `shown` come back in silence, §8.2.3.4.8 c.
    parameters: {group: , number: , next: none, shown: $number}
    steps:
      - {driver: acknowledge, mark: T_input}
      - {at: T_input, expect: {STM-40: $number}, within: 1.5s, clause: 035/13.4.2.2}
      - {when: {next: {not: none}}, use: asked, with: {group: $group, number: $next, not_before: 0.9s, within: 2.5s}}
      - when: {next: none}
        steps:
          - {use: listed, with: {rows: *list}}
          - use: no_sinfo

  delete_in_turn:
    title: The STM deletes the five texts, the oldest first
    parameters: {group: , steps: , last: }
    source_steps: true
    steps:
      - for_each: {"step, number, oldest": [[$steps, 1..4, 2..5]]}
        step: $step
        use: delete_flashing
        with: {group: $group, number: $number, shown: 5..$oldest}
      - {step: $last, use: delete_texts, with: {numbers: 5}}

  queue_texts:
    title: The STM requests five texts that are to be acknowledged
    parameters: {group: }
    source_steps: true
    steps:
      - {step: 1, use: ask, with: {group: $group, number: 1}}
      - {for_each: {number: 2..5}, step: $number, use: ask, with: {group: $group, number: $number, behind: 1}}

  flashing_texts:
    title: The steps of 7d.5 and 7d.6
    parameters: {group: }
    source_steps: true
    steps:
      - {for_each: {number: 1..5}, step: $number, use: request_flashing, with: {group: $group, number: $number, shown: $number..1}}
      - {use: delete_in_turn, with: {group: $group, steps: 6..9, last: 10}}

  acknowledged_and_deleted:
    title: The steps of 7d.7 and 7d.8
    parameters: {group: }
    source_steps: true
    steps:
      - for_each: {"number, request, answer, deletion": [[1..5, 1..13 by 3, 2..14 by 3, 3..15 by 3]]}
        steps:
          - {step: $request, use: ask, with: {group: $group, number: $number}}
          - {step: $answer, use: acknowledge_text, with: {group: $group, number: $number}}
          - {step: $deletion, use: delete_texts, with: {numbers: $number}}

  acknowledged_and_kept:
    title: The steps of 7d.9 and 7d.10
    parameters: {group: }
    source_steps: true
    steps:
      - for_each: {"number, request, answer": [[1..5, 1..9 by 2, 2..10 by 2]]}
        steps:
          - {step: $request, use: ask, with: {group: $group, number: $number}}
          - {step: $answer, use: acknowledge_text, with: {group: $group, number: $number, shown: $number..1}}
      - {use: delete_in_turn, with: {group: $group, steps: 11..14, last: 15}}

  queued_and_deleted:
    title: The steps of 7d.11 and 7d.12
    parameters: {group: }
    source_steps: true
    steps:
      - {use: queue_texts, with: {group: $group}}
      - for_each: {"number, next, answer, deletion": [[1..4, 2..5, 6..12 by 2, 7..13 by 2]]}
        steps:
          - {step: $answer, use: acknowledge_text, with: {group: $group, number: $number, next: $next}}
          - {step: $deletion, use: delete_behind, with: {group: $group, number: $number, behind: $next}}
      - {step: 14, use: acknowledge_text, with: {group: $group, number: 5}}
      - {step: 15, use: delete_texts, with: {numbers: 5}}

  queued_and_kept:
    title: The steps of 7d.13 and 7d.14
    parameters: {group: }
    source_steps: true
    steps:
      - {use: queue_texts, with: {group: $group}}
      - for_each: {"step, number, next": [[6..9, 1..4, 2..5]]}
        step: $step
        use: acknowledge_text
        with: {group: $group, number: $number, next: $next}
      - {step: 10, use: acknowledge_text, with: {group: $group, number: 5, shown: 5..1}}
      - {use: delete_in_turn, with: {group: $group, steps: 11..14, last: 15}}

  texts_of_each_size:
    title: The steps of 7d.15 and 7d.16
    parameters: {group: }
    source_steps: true
    steps:
      - for_each:
          request, deletion, number, text:
            - [1, 2, 121, "<=20"]
            - [3, 4, 242, "<=20, all ASCII"]
            - [5, 6, 108, "<=20, only ASCII"]
            - [7, 8, 229, "12345678901234567890"]
            - [9, 10, 95, "¿"]
            - [11, 12, 216, "<=20, äöüÄÖÜ"]
            - [13, 14, 82, "<= 20,áéíúóÁÉÍÚÓ"]
            - [15, 16, 203, "áéíúóÁÉÍÚÓáéíúóÁÉÍÚÓ"]
            - [17, 18, 69, "21-39 chars all ASCII"]
            - [19, 20, 190, "21-39 characters, all ASCII"]
            - [21, 22, 56, "21-39 characters, only ASCII"]
            - [23, 24, 177, "123456789012345678901234567890123456789"]
            - [25, 26, 43, "21-39 á é í ú ó Á É Í Ú Ó"]
            - [27, 28, 164, "21-39 characters, áàâÁÀÂ"]
            - [29, 30, 30, "21-39 chars áéíúóÁÉÍÚÓáéíúóÁÉÍÚÓ"]
            - [31, 32, 151, "áéíúóÁÉÍÚÓáéíúóÁÉÍÚÓáéíúóÁÉÍÚÓáéíúóÁÉÍÚ"]
            - [33, 34, 17, "This is a long text with all ASCII chars"]
            - [35, 36, 138, "<========== 40 characters =============>"]
            - [37, 38, 4, "This is a long text of maximum length 40"]
            - [39, 40, 125, "1234567890123456789012345678901234567890"]
            - [41, 42, 246, "Störung -- Störung -- Störung -- Störung"]
            - [43, 44, 112, "««««««««««« 40 characters »»»»»»»»»»»»»»"]
            - [45, 46, 233, "This text is not ASCII : áéíúóÁÉÍÚÓáéíúó"]
            - [47, 48, 99, "áéíúóÁÉÍÚÓáéíúóÁÉÍÚÓáéíúóÁÉÍÚÓáéíúóÁÉÍÚÓ"]
        steps:
          - {step: $request, use: request_texts, with: {first_group: $group, rows: [[$number, $text, red, dark_blue, $group]]}}
          - {step: $deletion, use: delete_texts, with: {numbers: $number}}

  # A row is [step, identifier, text, colour, background].
  short_texts_in_colours:
    title: The steps of 7d.1 and 7d.2
    parameters: {group: }
    steps:
      - use: set_of_texts
        with:
          group: $group
          deletion: 7
          rows:
            - [1, 1, "M1:WonDB", white, dark_blue]
            - [2, 2, "M2:red on dark blue", red, dark_blue]
            - [3, 3, "M3:YonDB", yellow, dark_blue]
            - [4, 4, "M4:black on white", black, white]
            - [5, 5, "M5:red on white", red, white]
            - [6, 6, "M6:yellow on white", yellow, white]
      - use: set_of_texts
        with:
          group: $group
          deletion: 14
          rows:
            - [8, 1, "M7:black on red", black, red]
            - [9, 2, "M8:white on red", white, red]
            - [10, 3, "M9:yellow on red", yellow, red]
            - [11, 4, "M10:black on yellow", black, yellow]
            - [12, 5, "M11:white on yellow", white, yellow]
            - [13, 6, "M12:red on yellow", red, yellow]
      - use: set_of_texts
        with:
          group: $group
          deletion: 23
          rows:
            - [15, 1, "M13:white on blue", white, blue]
            - [16, 2, "M14:red on blue", red, blue]
            - [17, 3, "M15:yellow on blue", yellow, blue]
            - [18, 4, "M16:black on green", black, green]
            - [19, 5, "M17:white on green", white, green]
            - [20, 6, "M18:red on green", red, green]
            - [21, 7, "M19:yellow on green", yellow, green]
            - [22, 8, "M20:BKonLR", black, light_red]
      - use: set_of_texts
        with:
          group: $group
          deletion: 32
          rows:
            - [24, 1, "M21:WonLR", white, light_red]
            - [25, 2, "M22:red on light red", red, light_red]
            - [26, 3, "M23:YonLR", yellow, light_red]
            - [27, 4, "M24:BKonLG", black, light_green]
            - [28, 5, "M25:WonLG", white, light_green]
            - [29, 6, "M26:RonLG", red, light_green]
            - [30, 7, "M27:YonLG", yellow, light_green]
            - [31, 8, "M28:black on blue", black, blue]
      - use: set_of_texts
        with:
          group: $group
          deletion: 41
          rows:
            - [33, 1, "M29:GonDB", green, dark_blue]
            - [34, 2, "M30:LRonDB", light_red, dark_blue]
            - [35, 3, "M31:LGonDB", light_green, dark_blue]
            - [36, 4, "M32:blue on white", blue, white]
            - [37, 5, "M33:green on white", green, white]
            - [38, 6, "M34:LRonW", light_red, white]
            - [39, 7, "M35:LGonW", light_green, white]
            - [40, 8, "M36:blue on red", blue, red]
      - use: set_of_texts
        with:
          group: $group
          deletion: 50
          rows:
            - [42, 1, "M37:green on red", green, red]
            - [43, 2, "M38:light red on red", light_red, red]
            - [44, 3, "M39:LGonR", light_green, red]
            - [45, 4, "M40:blue on yellow", blue, yellow]
            - [46, 5, "M41:green on yellow", green, yellow]
            - [47, 6, "M42:LRonY", light_red, yellow]
            - [48, 7, "M43:LGonY", light_green, yellow]
            - [49, 8, "M44:BEonDB", blue, dark_blue]
      - use: set_of_texts
        with:
          group: $group
          deletion: 57
          rows:
            - [51, 1, "M45:green on blue", green, blue]
            - [52, 2, "M46:LRonBE", light_red, blue]
            - [53, 3, "M47:LGonBE", light_green, blue]
            - [54, 4, "M48:blue on green", blue, green]
            - [55, 5, "M49:LRonG", light_red, green]
            - [56, 6, "M50:LGonG", light_green, green]
      - use: set_of_texts
        with:
          group: $group
          deletion: 64
          rows:
            - [58, 1, "M51:BEonLR", blue, light_red]
            - [59, 2, "M52:GonLR", green, light_red]
            - [60, 3, "M53:LGonLR", light_green, light_red]
            - [61, 4, "M54:BEonLG", blue, light_green]
            - [62, 5, "M55:GonLG", green, light_green]
            - [63, 6, "M56:LRonLG", light_red, light_green]

  long_texts_in_colours:
    title: The steps of 7d.3 and 7d.4
    parameters: {group: }
    steps:
      - use: set_of_texts
        with:
          group: $group
          deletion: 7
          rows:
            - [1, 1, "Text message 1:white on dark blue", white, dark_blue]
            - [2, 2, "Text message 2:red on dark blue", red, dark_blue]
            - [3, 3, "Text message 3:yellow on dark blue", yellow, dark_blue]
            - [4, 4, "Text message 4:black on white", black, white]
            - [5, 5, "Text message 5:red on white", red, white]
            - [6, 6, "Text message 6:yellow on white", yellow, white]
      - use: set_of_texts
        with:
          group: $group
          deletion: 14
          rows:
            - [8, 1, "Text message 7:black on red", black, red]
            - [9, 2, "Text message 8:white on red", white, red]
            - [10, 3, "Text message 9:yellow on red", yellow, red]
            - [11, 4, "Text message 10:black on yellow", black, yellow]
            - [12, 5, "Text message 11:white on yellow", white, yellow]
            - [13, 6, "Text message 12:red on yellow", red, yellow]
      - use: set_of_texts
        with:
          group: $group
          deletion: 23
          rows:
            - [15, 1, "Text message 13:white on blue", white, blue]
            - [16, 2, "Text message 14:red on blue", red, blue]
            - [17, 3, "Text message 15:yellow on blue", yellow, blue]
            - [18, 4, "Text message 16:black on green", black, green]
            - [19, 5, "Text message 17:white on green", white, green]
            - [20, 6, "Text message 18:red on green", red, green]
            - [21, 7, "Text message 19:yellow on green", yellow, green]
            - [22, 8, "Text message 20:black on light red", black, light_red]
      - use: set_of_texts
        with:
          group: $group
          deletion: 32
          rows:
            - [24, 1, "Text message 21:white on light red", white, light_red]
            - [25, 2, "Text message 22:red on light red", red, light_red]
            - [26, 3, "Text message 23:yellow on light red", yellow, light_red]
            - [27, 4, "Text message 24:black on light green", black, light_green]
            - [28, 5, "Text message 25:white on light green", white, light_green]
            - [29, 6, "Text message 26:red on light green", red, light_green]
            - [30, 7, "Text message 27:yellow on light green", yellow, light_green]
            - [31, 8, "Text message 28:black on blue", black, blue]
      - use: set_of_texts
        with:
          group: $group
          deletion: 41
          rows:
            - [33, 1, "Text message 29:green on dark blue", green, dark_blue]
            - [34, 2, "Text message 30:light red on dark blue", light_red, dark_blue]
            - [35, 3, "Text message 31:light green on dark blue", light_green, dark_blue]
            - [36, 4, "Text message 32:blue on white", blue, white]
            - [37, 5, "Text message 33:green on white", green, white]
            - [38, 6, "Text message 34:light red on white", light_red, white]
            - [39, 7, "Text message 35:light green on white", light_green, white]
            - [40, 8, "Text message 36:blue on red", blue, red]
      - use: set_of_texts
        with:
          group: $group
          deletion: 50
          rows:
            - [42, 1, "Text message 37:green on red", green, red]
            - [43, 2, "Text message 38:light red on red", light_red, red]
            - [44, 3, "Text message 39:light green on red", light_green, red]
            - [45, 4, "Text message 40:blue on yellow", blue, yellow]
            - [46, 5, "Text message 41:green on yellow", green, yellow]
            - [47, 6, "Text message 42:light red on yellow", light_red, yellow]
            - [48, 7, "Text message 43:light green on yellow", light_green, yellow]
            - [49, 8, "Text message 44:blue on dark blue", blue, dark_blue]
      - use: set_of_texts
        with:
          group: $group
          deletion: 57
          rows:
            - [51, 1, "Text message 45:green on blue", green, blue]
            - [52, 2, "Text message 46:light red on blue", light_red, blue]
            - [53, 3, "Text message 47:light green on blue", light_green, blue]
            - [54, 4, "Text message 48:blue on green", blue, green]
            - [55, 5, "Text message 49:light red on green", light_red, green]
            - [56, 6, "Text message 50:light green on green", light_green, green]
      - use: set_of_texts
        with:
          group: $group
          deletion: 64
          rows:
            - [58, 1, "Text message 51:blue on light red", blue, light_red]
            - [59, 2, "Text message 52:green on light red", green, light_red]
            - [60, 3, "Text message 53:light green on light red", light_green, light_red]
            - [61, 4, "Text message 54:blue on light green", blue, light_green]
            - [62, 5, "Text message 55:green on light green", green, light_green]
            - [63, 6, "Text message 56:light red on light green", light_red, light_green]
