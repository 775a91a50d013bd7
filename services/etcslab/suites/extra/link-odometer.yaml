format: 1
id: extra/link-odometer
title: An STM takes nothing from an odometer multicast that is spoilt or of another version
include: [_link.yaml]
requirements:
  stm: [035/7.2.1.4, 035/7.2.1.5, 057/10.1.1.9, 057/6.1.1.7, 056/7.8.1.1, 056/6.6.1.2.2]
description: >-
  An STM that uses the odometer stays in CO until it has the odometer's parameters (SUBSET-035 §8.3.1.2d, §8.3.1.4). So its
  request for CS shows whether it has taken them. They come every 5 s, and the lab watches for 12 s. Bit 44 of the
  message that holds them is the lowest of N_VERMAJOR, so the forgery tells version 5.0.

variants: {safety_level: [4, 2, 0]}
needs: {safety_level: $safety_level, connections: {includes: odometer}, unused_configuration: {excludes: 9}}
start: {stm: NP}

procedures:
  configure:
    parameters: {fault: }
    exports: [T_configuring]
    steps:
      - {link: $fault, use: start_stm}
      - {send: [{STM-5: {M_LEVEL: L1, M_MODESTM: NL}}, {STM-14: CO}], expect: {STM-15: CO}, within: 10s,
         preparatory: true, mark: T_configuring}
  withhold:
    parameters: {fault: , clause: }
    steps:
      - {use: configure, with: {fault: $fault}}
      - {forbid: {STM-13: CS}, since: T_configuring, within: 12s, clause: $clause}
      - use: switch_stm_off
  bear:
    parameters: {fault: }
    steps:
      - {use: configure, with: {fault: $fault}}
      - {expect: {STM-13: CS}, since: T_configuring, within: 30s, clause: 057/6.1.1.7}
      - use: switch_stm_off

stm:
  - {step: 1, title: Nothing comes, preparatory: true, use: withhold,
     with: {fault: {kind: cut, connection: odometer}, clause: 035/8.3.1.4}}
  - {step: 2, title: The version is 5.0, use: withhold,
     with: {fault: {kind: forge, bit: 44, connection: odometer, count: 1000}, clause: 035/7.2.1.5}}
  - {step: 3, title: The CRC is wrong, when: {safety_level: [4, 2]}, use: withhold,
     with: {fault: {kind: wrong_crc, connection: odometer, count: 1000}, clause: 057/10.1.1.9}}
  - {step: 4, title: The messages are too old, use: withhold,
     with: {fault: {kind: backdate, by: 10s, connection: odometer, count: 1000}, clause: 056/7.8.1.1}}
  - {step: 5, title: The messages are too young, use: withhold,
     with: {fault: {kind: postdate, by: 10s, connection: odometer, count: 1000}, clause: 056/7.8.1.1}}
  - {step: 6, title: The messages are delayed, use: withhold,
     with: {fault: {kind: delay, by: 3s, connection: odometer, count: 1000}, clause: 056/7.8.1.1}}
  - {step: 7, title: No Startup message comes, use: withhold,
     with: {fault: {kind: drop, telegram: startup, count: 1000}, clause: 056/6.6.1.2.2}}
  # They are lost until the STM runs, since the odometer may have been sending before it had power.
  - step: 8
    title: Some messages are lost
    steps:
      - {use: configure, with: {fault: {kind: drop, connection: odometer, count: 1000}}}
      - {link: restore, expect: {STM-13: CS}, since: T_configuring, within: 30s, clause: 057/6.1.1.7}
      - use: switch_stm_off
  - {step: 9, title: Each copy comes twice, use: bear, with: {fault: {kind: repeat, connection: odometer, count: 1000}}}
  - {step: 10, title: A copy is overtaken, use: bear, with: {fault: {kind: reorder, connection: odometer, count: 2}}}
