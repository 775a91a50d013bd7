# The sounds of identity 7e. Each odd case shares its table with the even one after it.
# Each request has the 1.5 s of SUBSET-059 §5.2.7.6. Lengths are in ms, and pitches in Hz, where 0 is a rest.
format: 1

procedures:
  play:
    title: The STM starts or stops sounds
    # `heard` is all that then sounds together. A single one must end after its length, give or take 0.5 s. A
    # continuous one must last until `time` after the request. No other sound may begin meanwhile.
    parameters: {requests: , heard: , time: }
    steps:
      - {send: {STM-15: current, STM-46: {sounds: $requests}}, mark: T_request}
      - at: T_request
        expect:
          state:
            depending_on: $heard
            nothing: {shows_no: sound}
            otherwise: {shows_only: [{for_each: &heard {"sound, manner, shortest, longest": $heard}, give: $sound}]}
        within: 1.5s
        mark: T_heard
      - {at: T_heard+1ms, forbid: {appears: sound}, until: T_over}
      - when: {heard: {not: nothing}}
        steps:
          - for_each: *heard
            steps:
              - {when: {manner: continuous}, at: T_heard, forbid: {disappears: $sound}, until: T_over}
              - when: {manner: once}
                at: T_heard
                expect: {disappears: $sound}
                not_before: max(0s, T_request-T_heard+$shortest ms-500ms)
                within: $longest ms+500ms
      - wait: 0.5s
      - {at: "max(now, T_request+$time)", mark: T_over}

  play_tones:
    title: The STM defines its sounds, for the unified service
    # A row is [identifier, once, continuous or stop, pitches]. Each pitch takes `segment`, and all together `length`.
    parameters: {rows: , heard: $rows, time: 0s, segment: , length: }
    steps:
      - use: play
        with:
          time: $time
          requests:
            - for_each: {"number, manner, pitches=none": $rows}
              give:
                NID_SOUND: $number
                Q_SOUND: $manner
                segments:
                  depending_on: $manner
                  stop: []
                  otherwise: [{for_each: {hz: $pitches}, give: {M_FREQ: $hz/32, T_SOUND: $segment ms}}]
          heard:
            depending_on: $heard
            nothing: nothing
            otherwise:
              - for_each: {"number, manner, pitches": $heard}
                give:
                  - {kind: sound, value: $manner, tones: [{for_each: {hz: $pitches}, give: [$hz, $segment]}]}
                  - $manner
                  - $length
                  - $length

  play_files:
    title: The STM names its sounds, for the customisable service
    # A row is [identifier, once, continuous or stop]. A single sound adds its length from 7a.9, or the ends of its range.
    parameters: {rows: , heard: $rows, time: 0s}
    steps:
      - use: play
        with:
          time: $time
          requests:
            - {for_each: {"number, manner, length=0, up_to=0": $rows}, give: {NID_SOUND: $number, Q_SOUND: $manner}}
          heard:
            depending_on: $heard
            nothing: nothing
            otherwise:
              - for_each: {"number, manner, length=0, up_to=0": $heard}
                give:
                  - {kind: sound, value: $manner, configured: {sound: $number}}
                  - $manner
                  - $length
                  - {depending_on: $up_to, 0: $length, otherwise: $up_to}

  one_melody:
    title: A melody is played once, repeated and stopped
    # `number_once` is the identifier where it is played once. 0 is none.
    parameters: {number: , number_once: , first: , segment: , length: }
    source_steps: true
    steps:
      - {step: 1, use: play_tones, with: {rows: [[$number_once, once, $first]], segment: $segment, length: $length}}
      - {step: 2, use: play_tones,
         with: {rows: [[$number, continuous, $first]], time: 25s, segment: $segment, length: $length}}
      - {step: 3, use: play_tones, with: {rows: [[$number, stop]], heard: nothing, segment: $segment, length: $length}}

  two_melodies:
    title: Two of three melodies are requested together, in each pair of manners
    # a, b and c are their identifiers, and `a_once` and so on those where they are played once. 0 is none.
    parameters: {a: , b: , c: , a_once: $a, b_once: $b, c_once: $c, first: , second: , third: , segment: , length: }
    source_steps: true
    steps:
      - {step: 1, use: play_tones,
         with: {rows: [[$a_once, once, $first], [$b_once, once, $second]], segment: $segment, length: $length}}
      - {step: 2, use: play_tones,
         with: {rows: [[$a_once, once, $first], [$b, continuous, $second]], time: 25s, segment: $segment, length: $length}}
      - {step: 3, use: play_tones,
         with: {rows: [[$a_once, once, $first], [$b, stop]],
                heard: [[$a_once, once, $first]], segment: $segment, length: $length}}
      - {step: 4, use: play_tones,
         with: {rows: [[$a, continuous, $first], [$b_once, once, $second]], time: 25s, segment: $segment, length: $length}}
      - {step: 5, use: play_tones,
         with: {rows: [[$a, stop], [$b_once, once, $second]],
                heard: [[$b_once, once, $second]], segment: $segment, length: $length}}
      - {step: 6, use: play_tones,
         with: {rows: [[$a, continuous, $first], [$b, continuous, $second]], time: 25s, segment: $segment, length: $length}}
      - {step: 7, use: play_tones, with: {rows: [[$a, stop], [$b, stop]], heard: nothing, segment: $segment, length: $length}}
      - {step: 8, use: play_tones,
         with: {rows: [[$a, continuous, $first], [$c_once, once, $third]], time: 25s, segment: $segment, length: $length}}
      - {step: 9, use: play_tones,
         with: {rows: [[$a, stop], [$c, continuous, $third]],
                heard: [[$c, continuous, $third]], time: 25s, segment: $segment, length: $length}}
      - {step: 10, use: play_tones,
         with: {rows: [[$a, continuous, $first], [$c, stop]],
                heard: [[$a, continuous, $first]], time: 25s, segment: $segment, length: $length}}
      - {step: 11, use: play_tones,
         with: {rows: [[$a, stop], [$c_once, once, $third]],
                heard: [[$c_once, once, $third]], segment: $segment, length: $length}}

  each_file:
    title: Each sound is played once, repeated and stopped
    # A row is its three steps, its identifier, and its length or the ends of its range.
    parameters: {rows: }
    source_steps: true
    steps:
      - for_each: {"single, repeated, stopped, number, length, up_to=0": $rows}
        steps:
          - {step: $single, use: play_files, with: {rows: [[$number, once, $length, $up_to]]}}
          - {step: $repeated, use: play_files, with: {rows: [[$number, continuous]], time: 10s}}
          - {step: $stopped, use: play_files, with: {rows: [[$number, stop]], heard: nothing}}

  each_file_once:
    title: Each sound is played once
    # A row is its step, its identifier, and its length or the ends of its range.
    parameters: {rows: }
    source_steps: true
    steps:
      - for_each: {"step, number, length, up_to=0": $rows}
        step: $step
        use: play_files
        with: {rows: [[$number, once, $length, $up_to]]}

  steps_of_7e1:
    steps:
      - use: one_melody
        with:
          segment: 10000
          length: 10000
          number: 1
          number_once: 0
          first: [256]

  steps_of_7e3:
    steps:
      - use: one_melody
        with:
          segment: 3100
          length: 9300
          number: 101
          number_once: 101
          first: [256, 288, 320]

  steps_of_7e5:
    steps:
      - use: one_melody
        with:
          segment: 1200
          length: 8400
          number: 201
          number_once: 0
          first: [256, 288, 320, 352, 384, 448, 480]

  steps_of_7e7:
    steps:
      - use: one_melody
        with:
          segment: 400
          length: 6000
          number: 51
          number_once: 51
          first: [256, 288, 320, 352, 384, 448, 480, 512, 576, 672, 704, 768, 896, 992, 1056]

  steps_of_7e9:
    steps:
      - use: one_melody
        with:
          segment: 100
          length: 3100
          number: 151
          number_once: 0
          first: [256, 288, 320, 352, 384, 448, 480, 512, 576, 672, 704, 768, 896, 992, 1056, 1120, 1056, 992, 896, 768,
                  704, 672, 576, 512, 480, 448, 384, 352, 320, 288, 256]

  steps_of_7e11:
    steps:
      - use: two_melodies
        with:
          segment: 10000
          length: 10000
          a: 1
          b: 2
          c: 3
          first: [256]
          second: [128]
          third: [512]

  steps_of_7e13:
    steps:
      - use: two_melodies
        with:
          segment: 3100
          length: 9300
          a: 101
          b: 102
          c: 103
          a_once: 0
          b_once: 0
          c_once: 0
          first: [256, 288, 320]
          second: [128, 640, 1152]
          third: [512, 256, 0]

  steps_of_7e15:
    steps:
      - use: two_melodies
        with:
          segment: 1200
          length: 8400
          a: 201
          b: 202
          c: 203
          first: [256, 288, 320, 352, 384, 448, 480]
          second: [128, 640, 1152, 1664, 2176, 2688, 3200]
          third: [512, 256, 0, 512, 256, 0, 512]

  steps_of_7e17:
    steps:
      - use: two_melodies
        with:
          segment: 400
          length: 6000
          a: 51
          b: 52
          c: 53
          a_once: 0
          b_once: 0
          c_once: 0
          first: [256, 288, 320, 352, 384, 448, 480, 512, 576, 672, 704, 768, 896, 992, 1056]
          second: [128, 640, 1152, 1664, 2176, 2688, 3200, 3712, 4224, 4736, 5248, 5760, 6272, 6784, 7296]
          third: [512, 256, 0, 512, 256, 0, 512, 256, 0, 512, 256, 0, 512, 256, 0]

  steps_of_7e19:
    steps:
      - use: two_melodies
        with:
          segment: 100
          length: 3100
          a: 151
          b: 152
          c: 153
          first: [256, 288, 320, 352, 384, 448, 480, 512, 576, 672, 704, 768, 896, 992, 1056, 1120, 1056, 992, 896, 768,
                  704, 672, 576, 512, 480, 448, 384, 352, 320, 288, 256]
          second: [128, 640, 1152, 1664, 2176, 2688, 3200, 3712, 4224, 4736, 5248, 5760, 6272, 6784, 7296, 8160, 7296, 6784,
                   6272, 5760, 5248, 4736, 4224, 3712, 3200, 2688, 2176, 1664, 1152, 640, 128]
          third: [512, 256, 0, 512, 256, 0, 512, 256, 0, 512, 256, 0, 512, 256, 0, 512, 0, 256, 512, 0, 256, 512, 0, 256,
                  512, 0, 256, 512, 0, 256, 512]

  steps_of_7e21:
    steps:
      - use: each_file
        with:
          rows:
            - [1, 2, 3, 1, 2050]
            - [4, 5, 6, 2, 3550]

  steps_of_7e23:
    source_steps: true
    steps:
      - {step: 1, use: play_files, with: {rows: [[1, once, 2050], [2, once, 3550]]}}
      - {step: 2, use: play_files, with: {rows: [[1, once, 2050], [2, continuous]], time: 10s}}
      - {step: 3, use: play_files, with: {rows: [[1, once, 2050], [2, stop]], heard: [[1, once, 2050]]}}
      - {step: 4, use: play_files, with: {rows: [[1, continuous], [2, once, 3550]], time: 10s}}
      - {step: 5, use: play_files, with: {rows: [[1, stop], [2, once, 3550]], heard: [[2, once, 3550]]}}
      - {step: 6, use: play_files, with: {rows: [[1, continuous], [2, continuous]], time: 10s}}
      - {step: 7, use: play_files, with: {rows: [[1, stop], [2, stop]], heard: nothing}}
      - {step: 8, use: play_files, with: {rows: [[2, continuous]], time: 10s}}
      - {step: 9, use: play_files, with: {rows: [[1, continuous], [2, stop]], heard: [[1, continuous]], time: 10s}}
      - {step: 10, use: play_files, with: {rows: [[1, stop], [2, continuous]], heard: [[2, continuous]], time: 10s}}
      - {step: 11, use: play_files, with: {rows: [[2, stop]], heard: nothing}}

  steps_of_7e25:
    steps:
      - use: each_file
        with:
          rows:
            - [1, 2, 3, 1, 1350]
            - [4, 5, 6, 2, 1450]
            - [7, 8, 9, 3, 1600]
            - [10, 11, 12, 4, 1550]
            - [13, 14, 15, 5, 1800]

  steps_of_7e27:
    source_steps: true
    steps:
      - {step: 1, use: play_files, with: {rows: [[1, once, 1350], [2, once, 1450]]}}
      - {step: 2, use: play_files, with: {rows: [[1, once, 1350], [2, continuous]], time: 10s}}
      - {step: 3, use: play_files, with: {rows: [[1, once, 1350], [2, stop]], heard: [[1, once, 1350]]}}
      - {step: 4, use: play_files, with: {rows: [[1, continuous], [2, once, 1450]], time: 10s}}
      - {step: 5, use: play_files, with: {rows: [[1, stop], [2, once, 1450]], heard: [[2, once, 1450]]}}
      - {step: 6, use: play_files, with: {rows: [[1, continuous], [2, continuous]], time: 10s}}
      - {step: 7, use: play_files, with: {rows: [[1, stop], [2, stop]], heard: nothing}}
      - {step: 8, use: play_files, with: {rows: [[1, continuous], [3, once, 1600]], time: 10s}}
      - {step: 9, use: play_files, with: {rows: [[1, stop], [3, continuous]], heard: [[3, continuous]], time: 10s}}
      - {step: 10, use: play_files, with: {rows: [[1, continuous], [3, stop]], heard: [[1, continuous]], time: 10s}}
      - {step: 11, use: play_files, with: {rows: [[1, stop], [3, once, 1600]], heard: [[3, once, 1600]]}}
      - {step: 12, use: play_files, with: {rows: [[3, once, 1600], [4, once, 1550]]}}
      - {step: 13, use: play_files, with: {rows: [[3, once, 1600], [4, continuous]], time: 10s}}
      - {step: 14, use: play_files, with: {rows: [[3, once, 1600], [4, stop]], heard: [[3, once, 1600]]}}
      - {step: 15, use: play_files, with: {rows: [[3, continuous], [4, once, 1550]], time: 10s}}
      - {step: 16, use: play_files, with: {rows: [[3, stop], [4, once, 1550]], heard: [[4, once, 1550]]}}
      - {step: 17, use: play_files, with: {rows: [[3, continuous], [4, continuous]], time: 10s}}
      - {step: 18, use: play_files, with: {rows: [[3, stop], [4, stop]], heard: nothing}}
      - {step: 19, use: play_files, with: {rows: [[3, continuous], [5, once, 1800]], time: 10s}}
      - {step: 20, use: play_files, with: {rows: [[3, stop], [5, continuous]], heard: [[5, continuous]], time: 10s}}
      - {step: 21, use: play_files, with: {rows: [[3, continuous], [5, stop]], heard: [[3, continuous]], time: 10s}}
      - {step: 22, use: play_files, with: {rows: [[3, stop], [5, once, 1800]], heard: [[5, once, 1800]]}}

  steps_of_7e29:
    steps:
      - use: each_file_once
        with:
          rows:
            - [1, 1, 2050]
            - [2, 2, 3550]
            - [3, 3, 1350]
            - [4, 4, 1450]
            - [5, 5, 1600]
            - [6, 6, 1550]
            - [7, 7, 1800]
      - {use: each_file, with: {rows: [[8, 9, 10, 8, 4000]]}}
      - use: each_file_once
        with:
          rows:
            - [11, 9, 100]
            - [12, 10, 200]
            - [13, 11, 300]
            - [14, 12, 400]
            - [15, 13, 500]
      - {use: each_file, with: {rows: [[16, 17, 18, 14, 600]]}}
      - use: each_file_once
        with:
          rows:
            - [19, 15, 700]
            - [20, 16, 800]
            - [21, 17, 200]
            - [22, 18, 400]
            - [23, 19, 600]
            - [24, 20, 800]
            - [25, 21, 1000]
      - {use: each_file, with: {rows: [[26, 27, 28, 22, 1200]]}}
      - use: each_file_once
        with:
          rows:
            - [29, 23, 1400]
            - [30, 24, 1600]
            - [31, 25, 300]
            - [32, 26, 600]
            - [33, 27, 900]
            - [34, 28, 1200]
            - [35, 29, 1500]
      - {use: each_file, with: {rows: [[36, 37, 38, 30, 1800]]}}
      - use: each_file_once
        with:
          rows:
            - [39, 31, 2100]
            - [40, 32, 2400]
            - [41, 33, 63000]
            - [42, 34, 79000]
      - {use: each_file, with: {rows: [[43, 44, 45, 35, 74000]]}}
      - use: each_file_once
        with:
          rows:
            - [46, 36, 63000]
            - [47, 37, 87000]
            - [48, 38, 98000]
            - [49, 39, 62000]
            - [50, 40, 64000]
            - [51..86, 41..76, 1650, 2950]
      - {use: each_file, with: {rows: [[87, 88, 89, 77, 1650, 2950]]}}
      - use: each_file_once
        with:
          rows:
            - [90..132, 78..120, 1650, 2950]
            - [133..188, 121..176, 1900, 2800]
      - {use: each_file, with: {rows: [[189, 190, 191, 177, 1900, 2800]]}}
      - use: each_file_once
        with:
          rows:
            - [192..214, 178..200, 1900, 2800]
            - [215..250, 201..236, 2500, 3450]
      - {use: each_file, with: {rows: [[251, 252, 253, 237, 2500, 3450]]}}
      - use: each_file_once
        with:
          rows:
            - [254..271, 238..255, 2500, 3450]

  steps_of_7e31:
    source_steps: true
    steps:
      - {step: 1, use: play_files, with: {rows: [[237, once, 2500, 3450], [8, once, 4000]]}}
      - {step: 2, use: play_files, with: {rows: [[237, once, 2500, 3450], [14, continuous]], time: 10s}}
      - {step: 3, use: play_files, with: {rows: [[237, once, 2500, 3450], [14, stop]], heard: [[237, once, 2500, 3450]]}}
      - {step: 4, use: play_files, with: {rows: [[237, continuous], [22, once, 1200]], time: 10s}}
      - {step: 5, use: play_files, with: {rows: [[237, stop], [30, once, 1800]], heard: [[30, once, 1800]]}}
      - {step: 6, use: play_files, with: {rows: [[237, continuous], [35, continuous]], time: 10s}}
      - {step: 7, use: play_files, with: {rows: [[237, stop], [35, stop]], heard: nothing}}
      - {step: 8, use: play_files, with: {rows: [[237, continuous], [22, once, 1200]], time: 10s}}
      - {step: 9, use: play_files, with: {rows: [[237, stop], [22, continuous]], heard: [[22, continuous]], time: 10s}}
      - {step: 10, use: play_files, with: {rows: [[237, continuous], [22, stop]], heard: [[237, continuous]], time: 10s}}
      - {step: 11, use: play_files, with: {rows: [[237, stop], [22, once, 1200]], heard: [[22, once, 1200]]}}

  steps_of_7e33:
    parameters:
      segment: 500
      length: 3500
      first: [256, 288, 320, 352, 384, 448, 480]
      second: [128, 640, 1152, 1664, 2176, 2688, 3200]
      third: [512, 256, 0, 512, 256, 0, 512]
    source_steps: true
    steps:
      - {step: 1, use: play_tones, with: {rows: [[47, continuous, $first]], time: 10s, segment: $segment, length: $length}}
      - {step: 2, use: play_tones,
         with: {rows: [[11, once, $second]],
                heard: [[47, continuous, $first], [11, once, $second]], time: 5s, segment: $segment, length: $length}}
      - {step: 3, use: play_tones,
         with: {rows: [[11, continuous, $second]],
                heard: [[47, continuous, $first], [11, continuous, $second]], time: 10s, segment: $segment, length: $length}}
      - {step: 4, use: play_tones,
         with: {rows: [[11, stop]], heard: [[47, continuous, $first]], time: 5s, segment: $segment, length: $length}}
      - {step: 5, use: play_tones,
         with: {rows: [[88, continuous, $third]],
                heard: [[47, continuous, $first], [88, continuous, $third]], time: 10s, segment: $segment, length: $length}}
      - {step: 6, use: play_tones,
         with: {rows: [[47, stop]], heard: [[88, continuous, $third]], time: 5s, segment: $segment, length: $length}}
      - {step: 7, use: play_tones, with: {rows: [[88, stop]], heard: nothing, segment: $segment, length: $length}}

  steps_of_7e35:
    source_steps: true
    steps:
      - {step: 1, use: play_files, with: {rows: [[1, continuous]], time: 10s}}
      - {step: 2, use: play_files, with: {rows: [[2, once, 3550]], heard: [[1, continuous], [2, once, 3550]], time: 5s}}
      - {step: 3, use: play_files, with: {rows: [[2, continuous]], heard: [[1, continuous], [2, continuous]], time: 10s}}
      - {step: 4, use: play_files, with: {rows: [[2, stop]], heard: [[1, continuous]], time: 5s}}
      - {step: 5, use: play_files, with: {rows: [[2, continuous]], heard: [[1, continuous], [2, continuous]], time: 10s}}
      - {step: 6, use: play_files, with: {rows: [[1, stop]], heard: [[2, continuous]], time: 5s}}
      - {step: 7, use: play_files, with: {rows: [[2, stop]], heard: nothing}}

  steps_of_7e37:
    source_steps: true
    steps:
      - {step: 1, use: play_files, with: {rows: [[3, continuous]], time: 10s}}
      - {step: 2, use: play_files, with: {rows: [[4, once, 1550]], heard: [[3, continuous], [4, once, 1550]], time: 5s}}
      - {step: 3, use: play_files, with: {rows: [[4, continuous]], heard: [[3, continuous], [4, continuous]], time: 10s}}
      - {step: 4, use: play_files, with: {rows: [[4, stop]], heard: [[3, continuous]], time: 5s}}
      - {step: 5, use: play_files, with: {rows: [[5, continuous]], heard: [[3, continuous], [5, continuous]], time: 10s}}
      - {step: 6, use: play_files, with: {rows: [[3, stop]], heard: [[5, continuous]], time: 5s}}
      - {step: 7, use: play_files, with: {rows: [[5, stop]], heard: nothing}}

  steps_of_7e39:
    source_steps: true
    steps:
      - {step: 1, use: play_files, with: {rows: [[27, continuous]], time: 10s}}
      - {step: 2, use: play_files,
         with: {rows: [[100, once, 1650, 2950]], heard: [[27, continuous], [100, once, 1650, 2950]], time: 5s}}
      - {step: 3, use: play_files, with: {rows: [[100, continuous]], heard: [[27, continuous], [100, continuous]], time: 10s}}
      - {step: 4, use: play_files, with: {rows: [[100, stop]], heard: [[27, continuous]], time: 5s}}
      - {step: 5, use: play_files, with: {rows: [[1, continuous]], heard: [[27, continuous], [1, continuous]], time: 10s}}
      - {step: 6, use: play_files, with: {rows: [[27, stop]], heard: [[1, continuous]], time: 5s}}
      - {step: 7, use: play_files, with: {rows: [[1, stop]], heard: nothing}}
