format: 1
id: extra/access-announced-functions
title: Each function that is announced as available accepts the STM
requirements: {onboard: [035/10.1.1.4a, 035/8.2.1.5, 035/13.3.1.1]}
description: >-
  These are the functions that an on-board may lack (SUBSET-035 §10.1.1.4.1). The STM connects to those that it is told
  of, so nothing has to be declared. An answer has 10 s, which is the lab's own limit.
needs: {juridical_data: {reference: false}, dmi_channels: {reference: 2}}
start: {stm: NP, mode: SB, level: L1}

messages:
  announced:
    parameters: {function: }
    STM-2:
      depending_on: $function
      jd: {Q_ADDR_JD: &available {not: unavailable}}
      dmi2: {Q_ADDR_DMI_CHANNEL2: *available}
      dmi3: {Q_ADDR_DMI_CHANNEL3: *available}
      dmi4: {Q_ADDR_DMI_CHANNEL4: *available}

onboard:
  - step: 1
    for_each: &optional {function: [jd, dmi2, dmi3, dmi4]}
    whenever: {name: connect_$function, on: &announced {message: announced, with: {function: $function}},
               send: {message: connection_request, connection: $function}, after: 1s}
  - {step: 1, use: connect_stm, preparatory: true}
  - {step: 1, expect: {STM-2: any}, since: T0, within: 10s, clause: 035/10.1.1.4a}
  - {step: 2, wait: 11s}
  - step: 2
    for_each: *optional
    steps:
      - {title: A function that took the connection has answered, if: {$function: open},
         expect: {STM-1: any, connection: $function}, since: T0, within: 100ms, clause: "035/10.1.1.4a, 035/8.2.1.5"}
      - {title: Any other was not announced, if: {$function: closed}, forbid: *announced, since: T0, within: 100ms,
         clause: "035/10.1.1.4a, 035/8.2.1.5"}
