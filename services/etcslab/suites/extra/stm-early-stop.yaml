format: 1
id: extra/stm-early-stop
title: An STM whose data entry ends just ahead of the order to DE still asks for CS
requirements: {stm: [035/8.4.1.3]}
description: >-
  The driver may skip the entry while the request for DE is on its way. SUBSET-035 gives no limit for a state request,
  which has 30 s. It may come in CO or in DE.
needs: {needs_data: true}
start: {stm: CO, mode: SB, level: L1}

stm:
  - {step: 1, title: The data entry starts, send: [{STM-184: start}, train_data], expect: {STM-13: DE}, within: 30s,
     preparatory: true}
  - {step: 2, title: It ends before DE is ordered, send: [{STM-184: stop}, {STM-14: DE}],
     expect: {STM-13: CS, strict: false}, within: 30s}
