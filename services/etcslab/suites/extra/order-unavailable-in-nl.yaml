format: 1
id: extra/order-unavailable-in-nl
title: An STM that is not available is shown after 5 s in NL, and not before or in SB
requirements: {onboard: [035/10.3.3.4, 035/10.3.3.8]}
description: >-
  The 5 s cannot begin before the driver selects NL, nor after the DMI shows it. The message has 1.5 s more, which is the
  lab's own limit.
needs: {installed_stms: {includes: $X}}
start: {stm: CO, mode: SB, level: NTC, train: standstill, shows_no: stm_not_available}

onboard:
  - {step: 1, forbid: {appears: stm_not_available}, within: 6s, clause: 035/10.3.3.8}
  - {step: 2, title: The driver selects NL, inputs: {non_leading: true}, driver: non_leading, mark: T1}
  - {step: 2, at: T1, expect: {state: {mode: NL}}, within: 5s, mark: T2, preparatory: true}
  - {step: 3, at: T1, expect: {appears: {kind: stm_not_available, stm: $X}}, not_before: 4.9s, until: T2+6.5s,
     clause: 035/10.3.3.8}
  - {step: 3, hold: {state: {emergency_brake: false, shows: stm_not_available}}, within: 3s, clause: 035/10.3.3.4}
  - {step: 4, title: The STM becomes available, use: request_state, with: {state: CS}, preparatory: true}
  - {step: 4, expect: {disappears: stm_not_available}, within: 4s, clause: 035/10.3.3.8}
