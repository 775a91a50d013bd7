format: 1
id: 076/4080440.5
title: A TSR from a balise group in level NTC waits for the announced level, and is accepted there
source: SUBSET-076-5-2 v3.2.0, feature 4080440, test case 5
include: [_4080440.yaml]
requirements: {onboard: [026/4.8.3.1, 026/4.8.4, 026/4.8.5, 026/7.4.2.17]}
deviations:
  - The source leaves the values open. The message also holds a TSR for the other direction, which must have no effect.
  - The source lets the order be for level 1, 2 or 3. It is for level 2 from SN, and for level 1 from SB and TR.
  - The source gives no time limits. A record has 8 s, which are the 5 s of SUBSET-027 §4.1.1.4 and 3 s for reception.
  - The steps that call cases of other features are replaced by procedures of the lab, written from SUBSET-026.

variants: {level: NTC, mode: [SB, TR, SN]}
parameters: {next: {depending_on: $mode, SN: L2, otherwise: L1}}
start: {level: NTC, mode: $mode, announced_level: $next, train_data: valid, cab: A}

onboard:
  setup:
    - use: start_located
      with: {level: NTC, mode: $mode, order: $next, session: {depending_on: $next, L2: true, L1: false}}
    - {when: {mode: {not: TR}}, use: run_at}
  steps:
    - {step: 1, title: The train passes the TSR's group, at: announced+110m, send: balise_tsr, mark: T1}
    - {step: 2, title: It is recorded, expect: {record-6: {carries: balise_tsr}, since: T0}, within: 8s,
       clause: 027/4.2.4.6}
    - {step: 2a, preparatory: true, hold: {state: {level: NTC, mode: $mode}}, within: 1s}
    - {step: 3, preparatory: true, use: cross_announced_border, with: {level: $next, from: NTC, mode: $mode}}
    - {step: 4, preparatory: true, use: go_on_in_fs,
       with: {level: $next, mode: {depending_on: $mode, SN: FS, otherwise: $mode}}}
    - {step: 5, use: tsr_is_supervised, with: {from: T1}}

end: {level: $next, mode: FS}
