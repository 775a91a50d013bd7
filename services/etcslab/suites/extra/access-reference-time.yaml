format: 1
id: extra/access-reference-time
title: The on-board provides the reference time from its start, and in each mode that it passes through
requirements: {onboard: [035/5.2.2.1]}
description: The lab's STMs need 17 messages of the reference clock (SUBSET-056 §7.4.4.2). They are given 120 s.
start: {mode: NP, stm: NP}

onboard:
  - {step: 1, power: {onboard: on}, inputs: {cab: A}, expect: {state: {mode: SB}}, within: 180s, preparatory: true}
  - {step: 2, expect: {state: {bus: synchronised}}, within: 120s}
  - {step: 3, hold: {state: {bus: synchronised}}, until: end}
  - {step: 3, use: reach_mode, with: {mode: FS, level: L1}, preparatory: true}
