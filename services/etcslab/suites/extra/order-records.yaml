format: 1
id: extra/order-records
title: An STM's reports, orders, disconnections and status messages are recorded
requirements: {onboard: [027/4.2.4.14, 027/4.3.1.1]}
description: Each record has 5 s, which is the lab's own limit.
needs: {installed_stms: {includes: $X}}
start: {stm: HS, mode: SB, level: NTC, train: standstill, train_data: valid}

messages:
  exchanged:
    parameters: {packet: }
    record-14: {NID_STMX: $X, NID_STMEVENT: 2, carries: $packet}
  shown:
    parameters: {bits: }
    record-14: {NID_STMX: $X, NID_STMEVENT: 1, STM_SYSTEM_STATUS_MESSAGE: $bits}
  disconnection:
    parameters: {type: }
    record-14: {NID_STMX: $X, NID_STMEVENT: 0, M_DISCSENDER: 0, M_DISCTYPE: $type}

onboard:
  - {step: 1, title: The STM is ordered to DA, driver: [start, acknowledge], within: 4s,
     expect: [{STM-14: DA}, {message: exchanged, with: {packet: {STM-14: DA}}}]}
  - {step: 2, title: It reports DA, send: {STM-15: DA}, expect: {message: exchanged, with: {packet: {STM-15: DA}}}, within: 5s}
  - {step: 3, title: It disconnects and is not available, close: control, within: 5s,
     expect: [{message: disconnection, with: {type: 1}}, {message: shown, with: {bits: 1000b}}]}
  - {step: 4, title: It is back in the same state, send: connection_request, within: 5s,
     expect: [{message: exchanged, with: {packet: {STM-15: DA}}}, {message: shown, with: {bits: 0}}]}
  - {step: 5, title: It needs data, send: {STM-15: DA, STM-181: 1}, expect: {message: shown, with: {bits: 0010b}}, within: 5s}
  - {step: 6, title: It disconnects finally and has failed, close: {connection: control, final: true}, within: 5s,
     expect: [{message: disconnection, with: {type: 0}}, {message: shown, with: {bits: [0100b, 1100b]}}]}
  - {step: 7, title: The driver acknowledges the failure, driver: acknowledge, within: 5s,
     expect: [{disappears: stm_failed}, {message: shown, with: {bits: 1000b}}]}
