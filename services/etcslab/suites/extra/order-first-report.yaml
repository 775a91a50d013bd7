format: 1
id: extra/order-first-report
title: An STM that has never reported is in NP, from where only PO and FA may be reported
requirements: {onboard: [035/10.3.2.3, 035/10.3.2.4 A17, 035/10.3.2.4 B16, 035/10.3.2.6.2, 035/10.14.1.1]}
description: SUBSET-035 gives no limit. Each output has 5 s.
variants: {report: [CO, DE, HS, DA, FA]}
needs: {installed_stms: {includes: $X}}
start: {stm: NP, mode: SB, level: L1, shows_no: stm_failed}

onboard:
  - {step: 1, title: The STM connects, at: T0, power: {stm: on}, mark: T1,
     send: {message: connection_request, with: {state: $report}},
     expect: {appears: {kind: stm_failed, stm: $X}}, within: 5s, clause: 035/10.14.1.1}
  - {step: 1, when: {report: {not: FA}}, at: T1, expect: {STM-14: FA}, since: T0, within: 5s, clause: 035/10.3.2.4 B16}
  - {step: 1, when: {report: FA}, at: T1, forbid: {STM-14: any}, since: T0, within: 12s, clause: 035/10.3.2.6.2}
