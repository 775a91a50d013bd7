format: 1
id: extra/stm-power-cycle
title: Whatever its state was, an STM starts in PO when it is switched on
description: >-
  Its clock has 120 s to synchronise (SUBSET-059 §4.3.1.2), without which it cannot connect. SUBSET-035 gives no other
  limit. The connection has a further 60 s, and each later message 30 s.
requirements:
  stm: [035/8.2.1.1, 035/8.2.1.2, 035/8.2.1.3, 035/8.2.1.4, 035/9.2.1.2 1, 035/9.2.1.2 15]
variants: {state: [NP, PO, CO, DE, CS, HS, DA, FA]}
needs: {depending_on: $state, DE: {needs_data: true}, otherwise: {}}
start: {stm: $state}

stm:
  - {step: 1, title: It loses its power, when: {state: {not: NP}}, power: {stm: off}, wait: 1s}
  - {step: 1, forbid: {STM-any: any}, within: 20s, clause: 035/9.2.1.2 15}
  - step: 1
    title: A failed STM may have disconnected finally, so the on-board starts anew too
    when: {state: FA}
    steps:
      - {power: {onboard: off}, wait: 1s}
      - {power: {onboard: on}}
  - step: 2
    title: It is switched on, and connects in PO
    power: {stm: on}
    expect:
      - {opened: control, address: 2, clause: 035/6.4.1.1}
      - {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}, STM-15: PO}
    within: 180s
    clause: 035/8.2.1.3
  - step: 3
    title: It says anew whether it needs data
    send: [version, addresses, first_settings]
    expect: {STM-15: PO, STM-181: {depending_on: $option_needs_data, true: 1, false: 0}}
    within: 30s
    clause: 035/8.2.1.4
  - {step: 4, title: It asks for CO, send: {message: etcs_status, with: {mode: SB, level: L1}},
     expect: {STM-15: PO, STM-13: CO}, within: 30s, clause: 035/8.2.1.6}

end: {stm: PO}
