format: 1
id: extra/stm-failed
title: An STM fails by itself in each state, and then obeys no order and sends only its state
description: >-
  SUBSET-035 gives no limit for the report, which has 5 s. An STM that declares that its failure silences it
  (§9.3.1.4.1) need not send it, and has the same time to fail. SUBSET-058 allows the version and juridical data in FA,
  so those are not forbidden.
include: [_stm.yaml]
requirements: {stm: [035/8.8.1.1, 035/8.8.1.2, 035/9.2.1.1, 035/9.2.1.2 17, 035/9.3.1.4.1]}
variants: {state: [PO, CO, DE, CS, HS, DA]}
needs:
  depending_on: $state
  DE: {needs_data: true, connections: &all {reference: [tiu, biu, jd, dmi1]}}
  otherwise: {connections: *all}
start: {stm: $state}

stm:
  - {step: 1, when: {state: DA, option_national_trip: true}, use: trip_stm, preparatory: true}
  - {step: 1, hold: {state: {stm: $state}}, within: 1s, preparatory: true}
  - {step: 2, title: It finds itself faulty, at: T1 = now, use: make_stm_fail}
  - step: 2
    when: {option_reports_failure: false}
    steps:
      - {at: now, for_each: {function: [control, tiu, biu, jd, dmi1]}, expect: {closed: $function, lost: any, optional: true},
         since: T1, within: 5s}
      - {at: now, wait: 5s}
  - {step: 2, when: {option_reports_failure: true}, expect: {STM-15: FA}, since: T1, within: 5s,
     clause: 035/9.2.1.2 17}
  - {step: 3, title: What it sent before has arrived, wait: 1s}
  - {step: 3, forbid: {STM-15: {NID_STMSTATE: {not: FA}}}, until: end, clause: 035/9.2.1.1}
  - step: 3
    use: forbid_packets
    with: {numbers: [6, 13, 16, 17, 18, 21, 23, 32, 35, 38, 39, 43, 46, 128, 129, 130, 179, 181, 183], clause: 035/8.8.1.2}
  - {step: 4, title: It is asked for data, if: {control: open}, send: [{STM-184: start}, train_data, {STM-182: any}]}
  - {step: 5, use: provoke_stm}
  - {step: 6, title: It is given each order, for_each: {order: [CO, DE, CS, CCS, HS, DA, FA]}, if: {control: open},
     send: {STM-14: $order}, wait: 2s}

end: {stm: [$state, FA]}
