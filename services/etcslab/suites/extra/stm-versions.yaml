format: 1
id: extra/stm-versions
title: An STM sends version 4.0 to every function, and takes any version 4.Y and no other
description: >-
  SUBSET-035 gives no limit. Each reaction has 30 s. The functions answer after 1 s, so that an STM may be ordered to CO
  while their version checks are pending. A monitor judges what it sends to them meanwhile.
requirements: {stm: [035/7.1.2.3, 035/16.2.1.2, 035/16.2.1.2b, 035/16.2.1.2d, 035/16.3.1.2]}
variants:
  - {major: [4], minor: [1, 255]}
  - {major: [3, 5], minor: [0]}
needs: {connections: {reference: [tiu, biu, jd, dmi1]}}
start: {stm: NP, mode: any}

messages:
  its_version: {STM-1: {N_VERMAJOR: $major, N_VERMINOR: $minor}}

stm:
  setup:
    - {use: prepare, with: {x: NP}}
    # Every function of an on-board has the same version, 035 §16.3.1.4.
    - for_each: {function: [tiu, biu, jd, dmi1]}
      stop: serve_$function
      whenever: {name: answer_$function, on: {STM-1: any, connection: $function}, after: 1s,
                 send: {message: its_version, connection: $function}}
  steps:
    - step: 1
      for_each: {function: [control, tiu, biu, jd, dmi1]}
      forbid:
        - {STM-1: {N_VERMAJOR: {not: 4}}, connection: $function}
        - {STM-1: {N_VERMINOR: {not: 0}}, connection: $function}
      until: end
      clause: 035/16.3.1.2
    - {step: 1, power: {stm: on}, expect: {STM-1: any}, within: 180s, preparatory: true}
    - step: 2
      when: {major: 4}
      steps:
        - {title: The versions are compatible, send: its_version, expect: {STM-181: any}, within: 30s,
           forbid: {closed: control, until: end}, clause: 035/16.2.1.2d}
        - {for_each: {function: [tiu, biu, jd, dmi1]}, forbid: {closed: $function, final: true}, until: end,
           clause: 035/16.2.1.2d}
        - {send: [addresses, first_settings, {message: etcs_status, with: {mode: SB, level: L1}}],
           expect: {STM-13: CO}, within: 30s, preparatory: true}
        # One order, however often it asks: a second would be an illegal one, 035 §9.3.1.2.
        - {send: {STM-14: CO}, wait: 10s}
    - {step: 2, title: The versions are not compatible, when: {major: {not: 4}}, send: its_version,
       expect: {closed: control, final: true}, forbid: {STM-181: any, until: end}, within: 30s, clause: 035/16.2.1.2b}
