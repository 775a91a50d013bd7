format: 1
id: extra/link-version
title: Nothing passes before the version check, Y does not count in it, and a wrong X ends in a Disconnect
include: [_link.yaml]
requirements:
  onboard: [035/7.1.1.1, 035/7.1.3.1, 035/16.2.1.2, 035/16.3.1.3]
  stm: [035/7.1.1.1, 035/7.1.2.1, 035/7.1.3.1, 035/16.2.1.2, 035/16.3.1.2]
description: SUBSET-035 gives these answers no time limit, so 10 s are allowed.

onboard:
  start: {stm: NP, mode: SB, level: L1}
  steps:
    - {step: 1, title: The STM has version 4.0, use: connect_stm, clause: 035/16.3.1.3}
    - {step: 1, expect: {STM-2: any}, since: T0, within: 10s, preparatory: true}
    - {step: 2, title: It tells the TIU version 4.14, send: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 14}, STM-15: PO, connection: tiu},
       expect: {STM-1: {N_VERMAJOR: 4}, connection: tiu}, forbid: {closed: tiu}, within: 10s, clause: 035/16.2.1.2d}
    - {step: 3, title: It tells the BIU version 5.0, send: {STM-1: {N_VERMAJOR: 5, N_VERMINOR: 0}, STM-15: PO, connection: biu},
       expect: {closed: biu, final: true, reason: [requested, application]}, forbid: {closed: biu, lost: true},
       within: 10s, clause: 035/7.1.3.1}
    - {step: 4, title: It opens the control connection anew, close: control, wait: 2s, open: control,
       forbid: {STM-any: any, connection: control}, within: 3s, clause: 035/7.1.1.1}
    - {step: 5, title: It asks for CO without a version, if: {control: open},
       send: [{STM-15: PO, STM-181: 0}, {STM-15: PO, STM-13: CO}],
       forbid: {STM-any: any, connection: control}, within: 5s, clause: 035/7.1.1.1}

stm:
  start: {stm: NP}
  steps:
    - {step: 1, title: The STM tells version 4.0 and its state, power: {stm: on},
       expect: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}, STM-15: PO}, within: 180s, clause: "035/7.1.2.1, 035/16.3.1.2"}
    - {step: 2, title: It is told version 4.14, send: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 14}}, expect: {STM-181: any},
       within: 10s, clause: 035/16.2.1.2d}
    - {step: 3, use: switch_stm_off}
    - {step: 3, power: {stm: on}, expect: {STM-1: any}, within: 180s, preparatory: true}
    - {step: 3, title: It is sent data and an order without a version, send: [addresses, welcome_status, {STM-14: CO}],
       forbid: [{STM-181: any}, {STM-13: any}, {STM-15: CO}], within: 3s, clause: 035/7.1.1.1}
    - {step: 4, use: switch_stm_off}
    - {step: 4, power: {stm: on}, expect: {STM-1: any}, within: 180s, preparatory: true}
    - {step: 4, title: It is told version 5.0, send: {STM-1: {N_VERMAJOR: 5, N_VERMINOR: 0}},
       expect: {closed: control, final: true, reason: [requested, application]}, within: 10s, clause: 035/7.1.3.1}
