format: 1
id: extra/link-steady
title: From power-on, every connection opens at each safety level and lasts, and the telegrams keep their rules
include: [_link.yaml]
requirements:
  onboard: [035/6.2.1.1a, 035/6.2.1.1b, 035/6.2.1.1c, 035/6.2.1.3, 035/6.4.1.1, 035/6.5.1.4, 035/6.5.1.5, 035/6.5.1.6,
            035/6.5.1.7, 035/7.1.1.2, 035/7.2.1.1, 035/7.2.1.3, 057/5.2.1.3, 057/5.2.6.5, 057/6.2.1.1, 056/5.4.1.3,
            056/6.3.1.3, 056/6.6.1.3, 056/6.6.1.4, 056/7.3.1.4]
  stm: [035/6.2.1.2, 035/6.3.1.1, 035/6.4.1.1, 035/6.5.1.4, 035/6.5.1.5, 035/6.5.1.6, 035/6.5.1.7,
        057/5.2.1.3, 057/5.2.6.5, 056/5.4.1.3, 056/7.4.4.2.2]
description: >-
  The monitor of telegrams judges addresses, cycles and fields in every execution. Here the power comes on in the steps, so
  that a breach is a failure. At SL 4 the case outlasts the start-up phase of 120 s. SUBSET-035 gives the odometer's
  version no cycle, so 60 s are allowed.

variants: {safety_level: [4, 2, 0]}
parameters: {duration: {depending_on: $safety_level, 4: 130s, otherwise: 15s}}

onboard:
  start: {mode: NP, stm: NP}
  steps:
    - {step: 1, use: power_up_onboard, clause: 035/6.5.1.5}
    - {step: 2, title: No connection is lost, for_each: {function: [control, tiu, biu, dmi, jd]},
       forbid: {closed: $function, lost: true}, until: end, clause: 057/5.2.6.5}
    - {step: 3, title: The STM connects, use: connect_at, with: {level: $safety_level}, clause: 035/6.2.1.1}
    - {step: 3, expect: [{STM-2: any}, {STM-31: any}], since: T0, within: 10s, preparatory: true}
    - {step: 4, title: It connects to each function, for_each: {function: [tiu, biu, dmi]}, use: connect_function,
       with: {function: $function}, clause: 035/6.2.1.3}
    - {step: 4, when: {option_juridical_data: true}, use: connect_function, with: {function: jd}, clause: 035/6.2.1.3}
    - {step: 5, title: The odometer tells version 4, expect: {STM-1: {N_VERMAJOR: 4}, connection: odometer}, since: T0,
       within: 60s, clause: 035/7.2.1.1}
    - {step: 6, title: It repeats that, wait: $duration, expect: {STM-1: {N_VERMAJOR: 4}, connection: odometer},
       within: 60s, clause: 035/7.2.1.3}
    - {step: 7, title: The on-board still answers, send: {STM-15: PO, STM-13: CO}, expect: {STM-14: CO}, within: 10s,
       clause: 056/5.4.1.3}

stm:
  needs: {safety_level: $safety_level}
  start: {stm: NP}
  steps:
    - {step: 1, title: No connection is lost, for_each: {function: [control, tiu, biu, jd, dmi1]},
       forbid: {closed: $function, lost: true}, until: end, clause: 057/5.2.6.5}
    - {step: 2, title: The STM connects, power: {stm: on}, expect: {STM-1: any, STM-15: PO},
       within: 180s, clause: 035/6.4.1.1}
    - step: 3
      title: It uses no level above its own
      for_each: {function: [control, tiu, biu, jd, dmi1], above: [4, 2]}
      when: {safety_level: {depending_on: $above, 4: [2, 0], 2: 0}}
      forbid: {opened: $function, safety_level: $above}
      since: T0
      until: end
      clause: 035/6.2.1.2
    - {step: 4, title: It is offered every function at SL 4,
       send: [version, addresses, first_settings, welcome_status], mark: T1}
    - {step: 4, title: It connects to each that it uses, for_each: {function: [tiu, biu, jd, dmi1]},
       when: {option_connections: $function, option_connects_in_co: {not: $function}, option_connects_in_hs: {not: $function}},
       at: T1, expect: {STM-1: any, connection: $function}, since: T0, within: 30s, clause: 035/6.5.1.5}
    - {step: 5, title: It still answers, wait: $duration, send: {STM-14: CO}, expect: {STM-15: CO}, within: 10s,
       clause: 056/5.4.1.3}
    - {step: 6, title: It connects to each that it uses from CO on, for_each: {function: [tiu, biu, jd, dmi1]},
       when: {option_connections: $function, option_connects_in_co: $function, option_connects_in_hs: {not: $function}},
       expect: {STM-1: any, connection: $function}, since: T0, within: 30s, clause: 035/6.5.1.5}
