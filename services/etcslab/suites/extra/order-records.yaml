format: 1
id: extra/order-records
title: An STM's reports, orders, disconnections and status messages are recorded
requirements: {onboard: [027/4.2.4.14, 027/4.3.1.1]}
description: >-
  Each record has 5 s, which is the lab's own limit. The table of §4.3.1.1 is read as complete, so STM-15 and STM-43 are
  recorded only when they tell something new. Either code for a disconnection that the application asked for is taken.
needs: {installed_stms: {includes: [$X, $Y]}}
start: {stms: {$X: HS, $Y: CS}, mode: SB, level: NTC, train: standstill, train_data: valid}

messages:
  exchanged:
    parameters: {packet: }
    record-14: {NID_STMX: $X, NID_STMEVENT: 2, carries: $packet}
  supervision:
    parameters: {speed: , distance: 320}
    STM-15: DA
    STM-43:
      {Q_SCALE: 10m, V_PERMIT: $speed, V_TARGET: 0, V_RELEASE: 25, V_INTERV: 135, D_TARGET: $distance,
       M_COLOUR_SP: grey, M_COLOUR_PS: white, Q_DISPLAY_PS: hook, M_COLOUR_TS: white, Q_DISPLAY_TS: none, M_COLOUR_RS: white,
       Q_DISPLAY_RS: none, M_COLOUR_IS: white, Q_DISPLAY_IS: none, Q_DISPLAY_TD: none}
  shown:
    parameters: {bits: }
    record-14: {NID_STMX: $X, NID_STMEVENT: 1, STM_SYSTEM_STATUS_MESSAGE: $bits}
  disconnection:
    parameters: {type: }
    record-14: {NID_STMX: $X, NID_STMEVENT: 0, M_DISCSENDER: 0, M_DISCTYPE: $type, M_DISCREASON: [0, 40h]}

onboard:
  - {step: 1, title: The STM is ordered to DA, driver: [start, acknowledge], within: 4s,
     expect: [{STM-14: DA}, {message: exchanged, with: {packet: {STM-14: DA}}}]}
  - {step: 2, title: It reports DA, send: {STM-15: DA}, expect: {message: exchanged, with: {packet: {STM-15: DA}}},
     within: 5s}
  - step: 2
    title: It gives a permitted speed, and then another
    steps:
      - {use: connect_function, with: {function: dmi}, preparatory: true}
      - for_each: {speed: [130, 80]}
        send: {message: supervision, with: {speed: $speed}}
        expect: {message: exchanged, with: {packet: {STM-43: {V_PERMIT: $speed}}}}
        within: 5s
  - {step: 2, title: Its state is the same and only the target distance is new, wait: 2s,
     send: [{STM-15: DA}, {message: supervision, with: {speed: 80, distance: 300}}], within: 3s, clause: 027/4.3.1.1,
     forbid: [{message: exchanged, with: {packet: {STM-15: any}}}, {message: exchanged, with: {packet: {STM-43: any}}}]}
  - {step: 3, title: It disconnects and is not available, close: control, within: 5s,
     expect: [{message: disconnection, with: {type: 1}}, {message: shown, with: {bits: 1000b}}]}
  - {step: 4, title: It is back in the same state, send: connection_request, within: 5s,
     expect: [{message: exchanged, with: {packet: {STM-15: DA}}}, {message: shown, with: {bits: 0}}]}
  - step: 4
    title: It is to leave during a trip, which brakes the train
    steps:
      - {driver: {action: select_level, level: NTC, ntc: $Y}, expect: {STM-14: CCS}, within: 5s, preparatory: true}
      - {send: {STM-15: DA, STM-18: {}}, within: 5s,
         expect: [{message: exchanged, with: {packet: {STM-18: any}}}, {message: shown, with: {bits: 0001b}}]}
      - {stm: $Y, use: obey_orders}
      - {send: {STM-15: CS}, expect: {message: shown, with: {bits: 0}}, within: 5s}
  - {step: 5, title: It needs data, send: {STM-15: CS, STM-181: 1}, expect: {message: shown, with: {bits: 0010b}},
     within: 5s}
  - {step: 6, title: It disconnects finally and has failed, close: {connection: control, final: true}, within: 5s,
     expect: [{message: disconnection, with: {type: 0}}, {message: shown, with: {bits: [0100b, 0110b]}}]}
  - {step: 7, title: The driver acknowledges the failure, driver: acknowledge, within: 5s,
     expect: [{disappears: stm_failed}, {message: shown, with: {bits: 0}}]}
  - {step: 8, title: The on-board closes a connection for its version, stm: $Z, power: {stm: on},
     send: {STM-1: {N_VERMAJOR: 200, N_VERMINOR: 0}, STM-15: PO}, within: 5s,
     expect: {record-14: {NID_STMEVENT: 0, M_DISCSENDER: 1}}}
  - step: 9
    title: The first message about Y is its brake demand
    stm: $Y
    steps:
      - {use: stop_obeying}
      - {driver: {action: select_level, level: NTC, ntc: $X}, expect: {STM-14: CCS}, within: 5s, preparatory: true}
      - {send: {STM-15: DA, STM-18: {}}, within: 5s,
         expect: {record-14: {NID_STMX: $Y, NID_STMEVENT: 1, STM_SYSTEM_STATUS_MESSAGE: 0001b}}}
