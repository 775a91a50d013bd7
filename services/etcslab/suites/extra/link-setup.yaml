format: 1
id: extra/link-setup
title: A set-up that stalls or is out of time ends non-finally, and a reserved command is ignored
include: [_link.yaml]
requirements:
  onboard: [056/7.7.1.3, 056/7.8.1.2.2, 056/6.1.1.6, 057/5.2.5.7.5, 059/4.3.1.2]
  stm: [056/7.6.1.3, 056/7.8.1.2.1, 056/6.1.1.6, 057/5.2.5.7.2, 057/5.2.5.7.5, 057/7.2.1.1, 059/4.3.1.2]
description: >-
  Command 25h is reserved in the Safe Time Layer, so a telegram that bears it is lost without a gap in the sequence. The
  standards give the set-up limit of 10 s no tolerance, so 1 s is allowed. An STM's application may give up sooner.

variants: {safety_level: [4, 2, 0]}
parameters:
  # At SL 0 there is no authentication. At the others a receiver may also object to the length of this one.
  unexpected: {depending_on: $safety_level, 0: first_incorrect_receive, otherwise: [already_connected, first_incorrect_receive]}

onboard:
  start: {stm: NP, mode: SB, level: L1}
  setup:
    - {use: prepare, with: {mode: SB, level: L1}}
    # Until an on-board has the reference time, it ends every set-up at once, 056 §7.7.1.2.1.
    - {use: connect_at, with: {level: $safety_level}}
    - {close: control, wait: 1s}
    - {power: {stm: off}}
  steps:
    - {step: 1, title: Run does not come, power: {stm: on}, link: {kind: forge, command: 37, telegram: run},
       open: {connection: control, safety_level: $safety_level},
       expect: {closed: control, final: false, reason: slave_setup_timeout}, not_before: 9s, within: 11s,
       clause: 056/7.7.1.3}
    - {step: 2, title: Run is too old, wait: 1s, link: {kind: backdate, by: 10s, telegram: run},
       open: {connection: control, safety_level: $safety_level},
       expect: {closed: control, final: false, reason: too_old}, within: 3s, clause: 056/7.8.1.2.2}
    - {step: 3, wait: 1s, use: connect_at, with: {level: $safety_level}}
    - {step: 4, title: A request has a reserved command, link: {kind: forge, command: 37, towards: onboard},
       send: {STM-15: PO, STM-13: CO}, forbid: [{STM-14: any}, {closed: control, lost: any}], within: 3s,
       clause: 056/6.1.1.6}
    - {step: 5, title: The connection has gone on, send: {STM-15: PO, STM-13: CO}, expect: {STM-14: CO}, within: 10s,
       clause: 056/6.1.1.6}
    - {step: 6, title: The STM restarts before it is missed, send: {STM-15: CO}, power: {stm: off},
       use: connect_at, with: {level: $safety_level}, clause: 057/5.2.5.7.5}
    - {step: 7, title: An authentication comes on the running connection, link: {kind: forge, command: 3, towards: onboard},
       send: {STM-15: PO}, expect: {closed: control, final: false, reason: $unexpected}, within: 3s,
       clause: 057/5.2.5.7.5}

stm:
  needs: {safety_level: $safety_level}
  start: {stm: NP}
  steps:
    - {step: 1, use: start_stm}
    - {step: 1, title: An order has a reserved command, link: {kind: forge, command: 37, connection: control, towards: stm},
       send: {STM-14: CO}, forbid: [{STM-15: CO}, {closed: control, lost: true}], within: 3s, clause: 056/6.1.1.6}
    - {step: 2, title: The connection has gone on, send: {STM-14: CO}, expect: {STM-15: CO}, within: 10s,
       clause: 056/6.1.1.6}
    - {step: 3, title: An authentication comes on the running connection,
       link: {kind: forge, command: 3, connection: control, towards: stm}, send: welcome_status,
       expect: {closed: control, final: false, reason: $unexpected}, within: 3s, clause: 057/5.2.5.7.5}
    - {step: 4, use: switch_stm_off}
    - {step: 4, title: Connect Confirm does not come, link: {kind: cut, telegram: connect_confirm, towards: stm},
       power: {stm: on}, expect: {closed: control, final: false, reason: [setup_error, requested, application]},
       within: 190s, clause: 057/5.2.5.7.2}
    - {step: 5, use: switch_stm_off}
    - {step: 5, title: Ready to Run does not come, link: {kind: forge, command: 37, telegram: ready_to_run},
       power: {stm: on}, expect: {closed: control, final: false, reason: [master_setup_timeout, requested, application]},
       within: 195s, clause: 056/7.6.1.3}
    - {step: 6, use: switch_stm_off}
    - {step: 6, title: Ready to Run is too old, link: {kind: backdate, by: 10s, telegram: ready_to_run},
       power: {stm: on}, expect: {closed: control, final: false, reason: too_old}, within: 185s, clause: 056/7.8.1.2.1}
