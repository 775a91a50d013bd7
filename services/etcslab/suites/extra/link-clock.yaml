format: 1
id: extra/link-clock
title: An STM isolates itself when the reference time stops, jumps or drifts
include: [_link.yaml]
requirements: {stm: [056/7.4.1.6, 056/7.4.3.5, 056/7.4.3.7, 056/7.4.1.7.4.4, 057/10.1.1.9]}
description: >-
  SUBSET-059 §4.3.1.2 allows 3 s without a resynchronisation, a step below 100 ms, and a drift of 30 ms in 30 s. A lasting
  step of 70 ms moves the mean of 16 messages by at least 35 ms in one of two frames. The standards give no time for the
  disconnection, so at least 1 s is allowed.

variants: {safety_level: [4, 2, 0]}
needs: {safety_level: $safety_level}
start: {stm: NP}

procedures:
  isolate:
    parameters: {fault: , earliest: 0s, limit: , clause: }
    steps:
      - {link: $fault, expect: {closed: control, final: true, reason: synchronisation_lost}, not_before: $earliest,
         within: $limit, clause: $clause}
      - {link: restore, wait: 1s}
      - {forbid: {opened: control}, hold: {state: {tiu: closed, biu: closed}}, within: 30s, clause: 056/7.4.1.7.4.4}
      - use: switch_stm_off

stm:
  - {step: 1, use: start_stm}
  - {step: 1, title: One copy of a Sync message is lost, link: {kind: drop, telegram: sync},
     forbid: {closed: control, lost: true}, within: 5s, clause: 057/6.1.1.9}
  - {step: 2, title: One message is 50 ms off, link: {kind: backdate, by: 50ms, telegram: sync, count: 2},
     forbid: {closed: control, lost: true}, within: 65s, clause: 056/7.4.3.5}
  - {step: 3, title: The Sync messages stop, use: isolate,
     with: {fault: {kind: cut, telegram: sync}, earliest: 1.4s, limit: 4s, clause: 056/7.4.1.6}}
  - {step: 4, use: start_stm}
  - {step: 4, title: The time jumps forward, use: isolate,
     with: {fault: {kind: postdate, by: 150ms, telegram: sync, count: 2}, limit: 2.5s, clause: 056/7.4.3.5}}
  - {step: 5, use: start_stm}
  - {step: 5, title: The time jumps back, use: isolate,
     with: {fault: {kind: backdate, by: 150ms, telegram: sync, count: 2}, limit: 2.5s, clause: 056/7.4.3.5}}
  - {step: 6, use: start_stm}
  - {step: 6, title: The time drifts, use: isolate,
     with: {fault: {kind: backdate, by: 70ms, telegram: sync, count: 1000}, limit: 63s, clause: 056/7.4.3.7}}
  - step: 7
    title: The Sync messages have a wrong CRC
    when: {safety_level: [4, 2]}
    steps:
      - use: start_stm
      - {use: isolate, with: {fault: {kind: wrong_crc, telegram: sync, count: 1000}, limit: 4s, clause: 057/10.1.1.9}}
