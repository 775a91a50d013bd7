# Proofs that a speed restriction is supervised, or is not, by driving there and reading the DMI.
#
# `start` is a position, and the line speed is 100 km/h. The margins leave room for a braking curve before the
# restriction, with its build-up and reaction times, and for the confidence interval of SUBSET-041 §5.3.1.1 after it.
# The on-board may measure a speed that is nearly 3 km/h off (SUBSET-041 §5.3.1.2), and show a change 1.5 s late.
format: 1

procedures:
  drive_through_restriction:
    title: The permitted speed is the restriction's from its start until the train has left it
    # The min safe front end may lag by a tenth of the distance from the last group. `lag` is enough for 2.5 km.
    parameters: {start: , length: , speed: , train_length: 200m, lag: 300m}
    units: {speed: km/h}
    steps:
      - {title: Before it, inputs: {direction: forward}, drive: 50 km/h, until: $start-600m,
         hold: {state: {mode: FS, permitted_speed: {min: $speed+1}}}}
      - {title: Inside it, at: $start+20m, until: $start+$length+$train_length-10m,
         hold: {state: {mode: FS, permitted_speed: $speed}}}
      - {title: After it, at: $start+$length+$train_length+$lag, within: 5s,
         hold: {state: {mode: FS, permitted_speed: 100}}}

  drive_through_no_restriction:
    title: The permitted speed stays the line speed where the restriction would be
    parameters: {start: , length: , train_length: 200m}
    steps:
      - {inputs: {direction: forward}, drive: 50 km/h}
      - {at: $start-300m, until: $start+$length+$train_length+150m, hold: {state: {mode: FS, permitted_speed: 100}}}

  overspeed_in_restriction:
    title: In LS, which shows no permitted speed, a speed just above the restriction's is too high only inside it
    # `above` is best 4 km/h more than `speed`: every on-board then sees an overspeed, and none an emergency.
    # `below` is best 3 km/h less.
    parameters: {start: , length: , speed: , above: , train_length: 200m, below: $speed}
    units: {speed: km/h, above: km/h, below: km/h}
    steps:
      - {title: Before it, drive: $above km/h, until: $start-600m,
         hold: &allowed {state: {mode: LS, status: [normal, indication]}}}
      - {at: $start-600m, drive: &slower {speed: $below km/h, acceleration: 1 m/s2}}
      - {title: At its start, at: $start, drive: &faster {speed: $above km/h, acceleration: 1 m/s2}, within: 5s,
         expect: &too_fast {state: {mode: LS, status: [overspeed, warning, intervention]}}}
      - {title: Just below its speed, drive: *slower, expect: *allowed, within: 10s}
      - {title: At its end, at: $start+$length+$train_length-70m, drive: *faster, expect: *too_fast, within: 5s}
      - {drive: *slower}
      - {title: After it, at: $start+$length+$train_length+300m, drive: *faster, within: 8s,
         hold: {state: {mode: LS, status: normal}}}
