format: 1
id: 074-2/7f.8
title: The pointer and each of the STM's speeds are shown in each colour
source: SUBSET-074-2-7-f v3.1.0, test case 7f.8
requirements:
  onboard: [035/13.4.6.4, 035/13.4.6.2, 035/13.4.6.3, 015560/9.3.7.1.1, 015560/9.3.7.1.3, 015560/9.3.7.1.4,
            015560/9.3.7.1.8, 015560/9.3.7.1.9]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown.
  - >-
    The source also names ERA_ERTMS_015560 §9.3.7.1.5 to §9.3.7.1.7. The lab judges the style of a bar, and not its
    width in cells.
include: [_7.yaml]
needs: {dmi_configurations: {$X: [7a.1, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.9]}}
start: {stm: DA, mode: SN, level: NTC, train: moving, speed: {min: 75, max: 85}, dmi: open}

procedures:
  pointer_alone:
    title: The STM sends the pointer's colour, and nothing else to show
    parameters: {colour: }
    steps:
      - send:
          STM-15: current
          STM-43:
            {V_PERMIT: 0, V_TARGET: 0, V_RELEASE: 0, V_INTERV: 0, D_TARGET: 0, M_COLOUR_SP: $colour, M_COLOUR_PS: white,
             M_COLOUR_TS: white, M_COLOUR_RS: white, M_COLOUR_IS: white, Q_DISPLAY_PS: none, Q_DISPLAY_TS: none,
             Q_DISPLAY_RS: none, Q_DISPLAY_IS: none, Q_DISPLAY_TD: none}
        expect:
          state:
            speed_dial: configured
            pointer: $colour
            shows_no:
              - for_each: {mark: [permitted, target, release, intervention, distance]}
                give: {kind: supervision, "${mark}_style": {not: none}}
        within: 1.5s

# Each set has seven steps, one for each colour. Where the marks differ, they take the colours that follow the pointer's.
onboard:
  setup:
    - {use: prepare, with: {x: DA, mode: SN, level: NTC, dmi: open}}
    - {drive: 80 km/h, expect: {state: {speed: {min: 75, max: 85}}}, within: 60s}
  steps:
    - step: 1-7
      for_each: &colours {colour: [white, grey, medium_grey, dark_grey, yellow, orange, red]}
      use: pointer_alone
      with: {colour: $colour}
    - step: 8-14
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: $colour, permitted_style: hook}
    - step: 15-21
      for_each: *colours
      use: supervise
      with: {target: 100, target_colour: $colour, target_style: hook,
             distance: 5000, distance_style: digital, scale: 10m}
    - step: 22-28
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: $colour, permitted_style: hook,
             target: 80, target_colour: dark_grey, target_style: hook,
             distance: 1000, distance_style: digital}
    - step: 29-35
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: dark_grey, permitted_style: hook,
             target: 80, target_colour: $colour, target_style: hook,
             distance: 1000, distance_style: digital}
    - step: 36-42
      for_each: *colours
      use: supervise
      with: {pointer: $colour,
             permitted: 100, permitted_colour: $colour, permitted_style: hook,
             target: 80, target_colour: $colour, target_style: hook,
             intervention: 110, intervention_colour: $colour, intervention_style: wide,
             distance: 2000, distance_style: digital, scale: 10cm}
    - step: 43-49
      for_each: &turns
        colour, second, third, fourth:
          - [white, grey, medium_grey, dark_grey]
          - [grey, medium_grey, dark_grey, yellow]
          - [medium_grey, dark_grey, yellow, orange]
          - [dark_grey, yellow, orange, red]
          - [yellow, orange, red, white]
          - [orange, red, white, grey]
          - [red, white, grey, medium_grey]
      use: supervise
      with: {pointer: $colour,
             permitted: 100, permitted_colour: $second, permitted_style: hook,
             release: 40, release_colour: $third, release_style: digital,
             intervention: 110, intervention_colour: $fourth, intervention_style: wide,
             distance: 2000, distance_style: digital}
    - step: 50-56
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: $colour, permitted_style: bar}
    - step: 57-63
      for_each: *colours
      use: supervise
      with: {target: 100, target_colour: $colour, target_style: bar,
             distance: 5000, distance_style: bar, scale: 10m}
    - step: 64-70
      for_each: *colours
      use: supervise
      with: {release: 100, release_colour: $colour, release_style: bar}
    - step: 71-77
      for_each: *colours
      use: supervise
      with: {intervention: 100, intervention_colour: $colour, intervention_style: normal}
    - step: 78-84
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: $colour, permitted_style: bar,
             target: 80, target_colour: dark_grey, target_style: bar,
             distance: 1000, distance_style: bar}
    - step: 85-91
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: dark_grey, permitted_style: bar,
             target: 80, target_colour: $colour, target_style: bar,
             distance: 1000, distance_style: bar}
    - step: 92-98
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: $colour, permitted_style: bar,
             release: 80, release_colour: dark_grey, release_style: bar}
    - step: 99-105
      for_each: *colours
      use: supervise
      with: {permitted: 80, permitted_colour: dark_grey, permitted_style: bar,
             release: 100, release_colour: $colour, release_style: bar}
    - step: 106-112
      for_each: *colours
      use: supervise
      with: {pointer: $colour,
             permitted: 100, permitted_colour: $colour, permitted_style: bar,
             target: 80, target_colour: $colour, target_style: bar,
             intervention: 110, intervention_colour: $colour, intervention_style: normal,
             distance: 2000, distance_style: bar, scale: 10cm}
    - step: 113-119
      for_each: *turns
      use: supervise
      with: {pointer: $colour,
             permitted: 100, permitted_colour: $second, permitted_style: bar,
             release: 40, release_colour: $third, release_style: bar,
             intervention: 110, intervention_colour: $fourth, intervention_style: normal,
             distance: 2000, distance_style: bar}
    - step: 120-126
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: $colour, permitted_style: bar_and_hook}
    - step: 127-133
      for_each: *colours
      use: supervise
      with: {target: 100, target_colour: $colour, target_style: bar_and_hook,
             distance: 5000, distance_style: bar_and_digital, scale: 10m}
    - step: 134-140
      for_each: *colours
      use: supervise
      with: {release: 100, release_colour: $colour, release_style: bar_and_digital}
    - step: 141-147
      for_each: *colours
      use: supervise
      with: {intervention: 100, intervention_colour: $colour, intervention_style: wide}
    - step: 148-154
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: $colour, permitted_style: bar_and_hook,
             target: 80, target_colour: dark_grey, target_style: bar_and_hook,
             distance: 1000, distance_style: bar_and_digital}
    - step: 155-161
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: dark_grey, permitted_style: bar_and_hook,
             target: 80, target_colour: $colour, target_style: bar_and_hook,
             distance: 1000, distance_style: bar_and_digital}
    - step: 162-168
      for_each: *colours
      use: supervise
      with: {permitted: 100, permitted_colour: $colour, permitted_style: bar_and_hook,
             release: 80, release_colour: dark_grey, release_style: bar_and_digital}
    - step: 169-175
      for_each: *colours
      use: supervise
      with: {permitted: 80, permitted_colour: dark_grey, permitted_style: bar_and_hook,
             release: 100, release_colour: $colour, release_style: bar_and_digital}
    - step: 176-182
      for_each: *colours
      use: supervise
      with: {pointer: $colour,
             permitted: 100, permitted_colour: $colour, permitted_style: bar_and_hook,
             target: 80, target_colour: $colour, target_style: bar_and_hook,
             intervention: 110, intervention_colour: $colour, intervention_style: wide,
             distance: 2000, distance_style: bar_and_digital, scale: 10cm}
    - step: 183-189
      for_each: *turns
      use: supervise
      with: {pointer: $colour,
             permitted: 100, permitted_colour: $second, permitted_style: bar_and_hook,
             release: 40, release_colour: $third, release_style: bar_and_digital,
             intervention: 110, intervention_colour: $fourth, intervention_style: wide,
             distance: 2000, distance_style: bar_and_digital}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged, train: moving,
      emergency_brake: false, service_brake: false}
