format: 1
id: extra/sr-distance-by-loop
title: A loop's SR distance counts from the last group, and a new one is ignored past the main signal
requirements: {onboard: [026/4.4.11.1.3, 026/4.4.11.1.3.1c, 026/4.4.11.1.6.4, 026/4.4.11.1.6.7]}
description: >-
  Group 502 announces the loop, and 503 is the main signal. The loop first allows 300 m from 502, and another distance from
  a group that the train never passed. Past the signal it allows 3 km. The brakes do not act.
start: {level: L1, mode: SR, train: moving}

messages:
  marker:
    balise_group:
      NID_BG: 502
      balises: [{P134: {Q_DIR: both, NID_LOOP: 7, D_LOOP: 0 m, L_LOOP: 300 m, Q_LOOPDIR: same, Q_SSCODE: 1}}, {}]
  main_signal: {balise_group: {NID_BG: 503, balises: [{}, {}]}}
  distance:
    parameters: {group: , length: }
    loop:
      length: 40m
      code: 1
      NID_LOOP: 7
      P13: {Q_DIR: nominal, NID_BG: 503, NID_BG_2: 501, D_SR: 2 km, references: [{NID_BG: $group, D_SR: $length m}]}

onboard:
  - {step: 1, drive: {speed: 20 km/h, braking: 0 m/s2}, send: marker, mark: A}
  - {step: 1, clause: 026/4.4.11.1.3.1c, at: A, hold: {state: {mode: SR}}, until: A+260m}
  - {step: 2, at: A+30m, send: {message: distance, with: {group: 502, length: 300}}}
  - {step: 3, at: A+100m, send: main_signal}
  - {step: 3, at: A+130m, send: {message: distance, with: {group: 503, length: 3000}}}
  - {step: 4, clause: 026/4.4.11.1.6.4, at: A+260m, expect: {state: {mode: TR}}, until: A+390m}
