format: 1
id: extra/data-additional
title: Each STM is told the running number and the adhesion in CO, and again whatever changes them
include: [_data.yaml]
requirements: {onboard: [035/10.4.1.5, 035/10.4.1.8a, 035/10.4.1.8b, 026/3.18.4.6.2.1]}
description: SUBSET-035 gives no limit. Each output has 5 s.
start: {stm: CS, stms: {$Y: NP}, mode: FS, level: L2, train: moving}

messages:
  slippery_rail:
    radio-24: {M_ACK: 0, P71: {Q_DIR: nominal, Q_SCALE: 1m, D_ADHESION: 100, L_ADHESION: 100, M_ADHESION: 0}}
  told:
    parameters: {number: , adhesion: 1}
    STM-177: {NID_OPERATIONAL_STM: $number, M_ADHESION: $adhesion}

procedures:
  both_are_told:
    parameters: {from: , number: , adhesion: 1}
    steps:
      - {for_each: {who: [$X, $Y]}, stm: $who, at: $from, within: 5s, clause: 035/10.4.1.8b,
         expect: {message: told, with: {number: $number, adhesion: $adhesion}}}

onboard:
  setup:
    - {use: prepare, with: {x: CS, mode: FS, level: L2, train: moving}}
    - {send: {message: national_values, with: {driver_adhesion: 1}}, wait: 2s}
  steps:
    - {step: 1, title: The driver enters eight digits, driver: {action: enter_running_number, value: "98765430"},
       expect: {message: told, with: {number: 98765430h}}, within: 5s, clause: 035/10.4.1.8b}
    - {step: 2, stm: $Y, use: connect_stm, preparatory: true}
    - {step: 2, stm: $Y, send: {STM-15: PO, STM-13: CO}, expect: {STM-14: CO}, within: 10s, preparatory: true}
    - {step: 2, title: Another STM enters CO, stm: $Y, send: {STM-15: CO},
       expect: {message: told, with: {number: 98765430h}}, within: 5s, clause: 035/10.4.1.8a}
    - {step: 3, title: The driver enters one digit, driver: {action: enter_running_number, value: "7"}, mark: T3}
    - {step: 3, use: both_are_told, with: {from: T3, number: 7FFFFFFFh}}
    - {step: 4, title: The RBC gives another number, mark: T4,
       send: {radio-24: {M_ACK: 0, P140: {Q_DIR: both, NID_OPERATIONAL: 4010FFFFh}}}}
    - {step: 4, use: both_are_told, with: {from: T4, number: 4010FFFFh}}
    - {step: 5, title: The driver selects slippery rail, driver: {action: set_adhesion, value: slippery}, mark: T5}
    - {step: 5, use: both_are_told, with: {from: T5, number: 4010FFFFh, adhesion: 0}}
    - {step: 6, title: The driver takes that back, driver: {action: set_adhesion, value: normal}, mark: T6}
    - {step: 6, use: both_are_told, with: {from: T6, number: 4010FFFFh}}
    - {step: 7, title: The driver selects it again, driver: {action: set_adhesion, value: slippery}, mark: T7}
    - {step: 7, use: both_are_told, with: {from: T7, number: 4010FFFFh, adhesion: 0}}
    - {step: 8, title: New national values forbid that, send: national_values, mark: T8}
    - {step: 8, use: both_are_told, with: {from: T8, number: 4010FFFFh}}
    - {step: 9, send: plain_group, mark: T9}
    - {step: 9, title: The RBC announces slippery rail from 100 m past that group, wait: 5s, send: slippery_rail}
    - {step: 9, at: T9, forbid: {STM-177: {M_ADHESION: 0}}, until: T9+60m, clause: 035/10.4.1.5c}
    - {step: 9, at: T9, expect: {STM-177: {M_ADHESION: 0}, strict: false}, until: T9+160m, clause: 035/10.4.1.8b}
