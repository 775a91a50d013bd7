format: 1
id: extra/data-dmi-sounds
title: Two sounds are played at once, each for its own length or until it is stopped
requirements: {onboard: [035/13.4.5.1, 035/13.4.5.3, 035/13.4.5.4]}
description: Each output has the 1.5 s of SUBSET-059 §5.2.7.6. A sound's length may be out by 0.5 s.
start: {stm: DA, mode: SN, level: NTC, train: standstill, dmi: open}

messages:
  sound:
    parameters: {number: , manner: , steps: 10}
    STM-15: DA
    STM-46:
      sounds:
        - {NID_SOUND: $number, Q_SOUND: $manner, segments: [{M_FREQ: 20, T_SOUND: $steps}, {M_FREQ: 30, T_SOUND: 10}]}
  stop:
    parameters: {number: }
    STM-15: DA
    STM-46: {sounds: [{NID_SOUND: $number, Q_SOUND: stop, segments: []}]}

onboard:
  - {step: 1, title: A continuous sound, send: {message: sound, with: {number: 1, manner: continuous}},
     expect: {appears: &first {kind: sound, stm: $X, identifier: 1, value: continuous}}, within: 1.5s, mark: T1,
     clause: 035/13.4.5.1}
  - {step: 2, title: A sound of 8 s beside it, send: {message: sound, with: {number: 2, manner: once, steps: 70}},
     expect: {appears: {kind: sound, stm: $X, identifier: 2, value: once}}, within: 1.5s, mark: T2,
              clause: 035/13.4.5.4}
  - {step: 3, title: That ends by itself, at: T2, expect: {disappears: {kind: sound, identifier: 2}}, not_before: 7.5s,
     within: 8.5s, clause: 035/13.4.5.1}
  - {step: 4, title: Another continuous sound, send: {message: sound, with: {number: 3, manner: continuous}},
     expect: {appears: {kind: sound, identifier: 3}}, within: 1.5s, clause: 035/13.4.5.4}
  - {step: 5, title: It is stopped, send: {message: stop, with: {number: 3}},
     expect: {state: {shows_no: {kind: sound, identifier: 3}}}, within: 1.5s, clause: 035/13.4.5.3}
  - {step: 6, title: The first has gone on meanwhile, forbid: {disappears: *first}, since: T1, within: 2s,
     clause: 035/13.4.5.4}
  - {step: 7, title: It is stopped too, send: {message: stop, with: {number: 1}}, expect: {state: {shows_no: sound}},
     within: 1.5s, clause: 035/13.4.5.3}
