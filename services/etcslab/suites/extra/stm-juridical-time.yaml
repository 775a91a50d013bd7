format: 1
id: extra/stm-juridical-time
title: An STM stamps a juridical record with the reference time of its event
description: >-
  The STM is switched on a minute after the on-board, so that a clock of its own would show. Events are 30 s apart.
  SUBSET-035 gives no limits. The record has 10 s to come, and its stamp may be wrong by 1 s.
requirements: {stm: [035/4.1.1.2, 035/14.1.1.2, 035/14.1.1.3]}
needs: {connections: {includes: jd}}
start: {stm: DA, mode: SN, level: NTC, jd: open}

stm:
  setup:
    - {power: {onboard: on}, wait: 60s}
    - {use: prepare, with: {x: DA}}
    - {expect: {state: {jd: open}}, within: 30s}
  steps:
    - {step: 1, title: No stamp lies in the future, forbid: {STM-161: {T_JD: {min: <reference_time>+1001}}}, until: end,
       clause: 035/14.1.1.2}
    - step: 2
      for_each: {event: [1, 2]}
      steps:
        - wait: 30s
        - {title: Something happens, at: T_cause$event = now, use: make_stm_record}
        - expect: {STM-161: any}
          since: T_cause$event
          within: 10s
          preparatory: true
          mark: T_record$event
        - {title: Its stamp is not older, forbid: {STM-161: {T_JD: {max: <reference_time>-11001}}}, since: T_cause$event,
           until: T_record$event+1s, clause: 035/14.1.1.3}
        - wait: 1s
