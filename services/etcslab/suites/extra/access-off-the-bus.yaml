format: 1
id: extra/access-off-the-bus
title: In SF and IS the on-board no longer serves an STM
requirements: {onboard: [035/5.3.1.1, 035/5.3.1.2]}
description: >-
  A BTM alarm in level 1 makes the on-board fail. It has 10 s to leave the bus, which is the lab's own limit. A connection
  that just falls silent counts as closed, since a failed function need only try to close it.
variants: {next: [SF, IS]}
start: {stm: CS, mode: SR, level: L1, train: standstill, tiu: open, biu: open}

onboard:
  - {step: 1, when: {next: SF}, at: T0, btm_alarm: on}
  - {step: 1, when: {next: IS}, at: T0, inputs: {isolated: true}}
  - {step: 1, at: T0, for_each: {function: [control, tiu, biu]},
     expect: {closed: $function, lost: any, optional: true}, within: 10s}
  - {step: 1, at: T0, expect: {state: {mode: $next}}, within: 5s, preparatory: true}
  - {step: 2, when: {next: SF}, at: T0+10s, hold: {state: {control: closed, tiu: closed, biu: closed}}, within: 1s,
     clause: 035/5.3.1.2}
  - {step: 3, title: It sends no odometry and no status, at: T0+11s, inputs: {direction: backward},
     forbid: [{STM-8: any}, {STM-139: any}], within: 6s, clause: 035/5.3.1.1}
