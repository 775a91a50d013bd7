format: 1
id: extra/link-dual-bus
title: A device with two buses discards the copy of a telegram, and its connection goes on
requirements:
  onboard: [035/6.1.3.4, 057/9.3.1.1]
  stm: [035/6.1.3.4, 057/9.3.1.1]
description: The lab has one bus, so both copies come on it. SUBSET-035 gives the answers no time limit, so 10 s are allowed.
needs: {dual_bus: true}

onboard:
  start: {stm: PO, mode: SB, level: L1}
  steps:
    - {step: 1, title: A message comes twice, link: {kind: repeat, towards: onboard},
       send: {STM-15: PO, STM-13: CO}, expect: {STM-14: CO}, forbid: {closed: control, lost: any, within: 5s},
       within: 10s, clause: 057/9.3.1.1}

stm:
  start: {stm: CS}
  steps:
    - {step: 1, title: A message comes twice, link: {kind: repeat, connection: control, towards: stm},
       send: {STM-14: HS}, expect: {STM-15: HS}, forbid: {closed: control, lost: any, within: 5s},
       within: 10s, clause: 057/9.3.1.1}
