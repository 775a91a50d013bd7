format: 1
id: extra/data-odometer
title: The odometer follows the train both ways and at any speed, and nothing but a loss of power resets it
requirements:
  onboard: [035/12.1.1.2, 035/12.1.1.3, 035/12.1.1.4, 035/12.1.1.5, 035/12.1.1.6, 035/12.2.1.1, 035/12.2.1.2,
            035/12.2.1.3, 035/12.3.1.1, 035/12.3.1.3, 035/12.3.1.4, 035/12.3.1.5, 035/12.3.1.6, 035/12.4.1.1,
            035/12.4.1.4]
description: >-
  A monitor compares every report with the train's motion. The steps give it a creep, a fast run and a run backwards, in
  SL, where nothing is supervised. They read the odometer at standstill, within the 5 m + 5 % of SUBSET-041 §5.3.1.1.
  The limits are those of SUBSET-059 §5.2.11.4, and a report has twice its cycle.
start: {stm: NP, mode: SL, train: standstill, cab: none, sleeping: true}

messages:
  parameters: {STM-9: {T_ODOCYCLE: {min: 1, max: 50}, T_ODOMAXPROD: {max: 85}}}
  at_rest:
    parameters: {least: , most: }
    STM-8: {V_EST: 0, D_EST: {min: <origin>+$least, max: <origin>+$most}}

procedures:
  run_to:
    parameters: {speed: , place: }
    steps:
      - {drive: {speed: $speed km/h, acceleration: 2 m/s2, stop_at: $place}, expect: {state: {train: moving}},
         within: 5s}
      - {expect: {state: {train: standstill}}, within: 120s}
      - wait: 1.5s

onboard:
  - {step: 1, title: An STM connects, use: connect_stm}
  - {step: 1, expect: {STM-8: {V_EST: 0, D_EST: {capture: origin}}}, within: 1s, clause: 035/12.1.1.2}
  - {step: 2, title: The parameters come again and again, for_each: {round: [1, 2, 3]},
     expect: {message: parameters, strict: true}, within: 5.5s, clause: "035/12.4.1.1, 035/12.4.1.4"}
  - {step: 3, title: The train creeps 1.5 m, use: run_to, with: {speed: 2, place: T0+1.5m}}
  - {step: 4, title: It runs 3000 m at up to 250 km/h, use: run_to, with: {speed: 250, place: T0+3000m}}
  - {step: 4, expect: {message: at_rest, with: {least: 284500, most: 315500}, strict: true}, within: 1s,
     clause: "035/12.1.1.4, 035/12.3.1.1"}
  - {step: 5, title: It runs 1000 m back, use: run_to, with: {speed: -100, place: T0+2000m}}
  - {step: 5, expect: {message: at_rest, with: {least: 179500, most: 220500}, strict: true}, within: 1s,
     clause: "035/12.1.1.5, 035/12.3.1.1"}
  - {step: 6, title: A desk is opened, inputs: {sleeping: false, cab: B}, expect: {state: {mode: SB}}, within: 10s,
     preparatory: true}
  - {step: 7, title: The STM restarts, close: control, power: {stm: off}, wait: 3s, use: connect_stm}
  - {step: 7, wait: 1s, expect: {message: at_rest, with: {least: 179500, most: 220500}, strict: true}, within: 1s,
     clause: 035/12.1.1.6}
  - {step: 7, expect: parameters, within: 5.5s, clause: 035/12.4.1.1}
