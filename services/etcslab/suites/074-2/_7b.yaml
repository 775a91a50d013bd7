# The patterns of the indicator cases 7b. The button cases 7c use them too, with `kind: button`.
# A set is written column by column: `number: 1..3, position: [3, 1, 2]` puts 1 at 3, 2 at 1 and 3 at 2. A single value
# holds for the whole set.
format: 1
include: [_7.yaml]

procedures:
  request:
    title: The STM requests one object or a set
    # `beside` lists the earlier objects that are still there, as rows of `show`. All must then stay for the time `stays`.
    parameters:
      {kind: indicator, number: , position: , caption: "", icon: 0, colour: black, background: red, flashing: none,
       phase: normal, beside: none, stays: 0s}
    steps:
      - use: show
        with:
          kind: $kind
          rows:
            - &set [{each: $number}, {each: $position}, {each: $caption}, {each: $icon}, {each: $colour}, {each: $background},
                    {each: $flashing}, {each: $phase}]
          shown: &all
            depending_on: $beside
            none: [*set]
            otherwise: [*set, {for_each: {row: $beside}, give: $row}]
      - {when: {stays: {not: 0s}}, use: still_shown, with: {kind: $kind, shown: *all, time: $stays}}

  withdraw:
    title: The STM removes all that is shown
    parameters: {kind: indicator, number: , position: }
    steps:
      - {use: remove, with: {kind: $kind, rows: [[{each: $number}, {each: $position}]]}}

  request_and_withdraw:
    title: The STM requests one object or a set, and removes it again
    parameters: {kind: indicator, number: , position: , caption: }
    steps:
      - {use: request, with: {kind: $kind, number: $number, position: $position, caption: $caption}}
      - {use: withdraw, with: {kind: $kind, number: $number, position: $position}}

  request_in_two:
    title: The STM requests a set that needs two messages
    # Both are sent at once, and only the whole set is checked.
    parameters: {kind: indicator, number: , position: , caption: , number_2: , position_2: , caption_2: , stays: 0s}
    steps:
      - send:
          message: controls
          with: {kind: $kind, rows: [&first [{each: $number}, {each: $position}, {each: $caption}]]}
      - use: request
        with: {kind: $kind, number: $number_2, position: $position_2, caption: $caption_2, beside: [*first], stays: $stays}
