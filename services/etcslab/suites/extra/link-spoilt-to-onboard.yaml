format: 1
id: extra/link-spoilt-to-onboard
title: An on-board ignores a message that was corrupted, lost, repeated, too old, too young or cut off, and disconnects
include: [_link.yaml]
requirements:
  onboard: [057/5.2.5.7.3, 057/5.2.5.7.4, 057/5.2.5.4, 057/5.2.5.9, 056/7.8.1.14.1, 056/7.8.1.14.2, 056/7.8.1.14.4]
description: >-
  The STM connects again after each disturbance. At the end the same message comes unspoilt, to show that it would have
  acted. An on-board with no pantograph command or no service brake cannot show that. The standards give no time for a
  disconnection, so 3 s are allowed. They leave the age limits to the supplier, so time stamps are moved by 10 s. A
  receiver may discard the copy of a telegram in silence (SUBSET-057 §9.3).

variants: {connection: [control, tiu, biu, jd, dmi], safety_level: [4, 2, 0]}
needs: {depending_on: $connection, jd: {juridical_data: true}, otherwise: {}}
start:
  depending_on: $connection
  control: {stm: PO, mode: SB, level: L1}
  otherwise: {stm: DA, mode: SN, level: NTC, $connection: open}

onboard:
  setup:
    - {use: prepare_connection, with: {connection: $connection, level: $safety_level}}
  steps:
    - {step: 1, title: The CRC is wrong, link: {kind: wrong_crc, connection: $connection, towards: onboard},
       send: acts_on_$connection, expect: {closed: $connection, final: false, reason: first_incorrect_receive},
       within: 3s, clause: 057/5.2.5.7.3}
    - {step: 1, use: reconnect, with: &again {connection: $connection, level: $safety_level}}
    - {step: 2, title: A message is lost, link: {kind: drop, connection: $connection, towards: onboard},
       send: [report, acts_on_$connection], expect: {closed: $connection, final: false, reason: first_incorrect_receive},
       within: 3s, clause: 057/5.2.5.7.3}
    - {step: 2, use: reconnect, with: *again}
    - {step: 3, title: A message is too old, link: {kind: backdate, by: 10s, connection: $connection, towards: onboard},
       send: acts_on_$connection, expect: {closed: $connection, final: false, reason: too_old}, within: 3s,
       clause: 056/7.8.1.14.2}
    - {step: 3, use: reconnect, with: *again}
    - {step: 4, title: A message is too young, link: {kind: postdate, by: 10s, connection: $connection, towards: onboard},
       send: acts_on_$connection, expect: {closed: $connection, final: false, reason: too_young}, within: 3s,
       clause: 056/7.8.1.14.1}
    - {step: 4, use: reconnect, with: *again}
    # The limit is the longest idle time-out. A monitor holds the on-board to the one that the lab announced.
    - {step: 5, title: The link is cut, link: {kind: cut, connection: $connection, towards: onboard},
       send: acts_on_$connection, expect: {closed: $connection, final: false, reason: idle_timeout}, within: 70s,
       clause: 057/5.2.5.7.4}
    - {step: 5, link: restore, use: reconnect, with: *again}
    - {step: 6, title: A message comes twice, link: {kind: repeat, connection: $connection, towards: onboard},
       send: report, expect: {closed: $connection, final: false, reason: first_incorrect_receive, optional: true},
       within: 3s, clause: 057/5.2.5.7.3}
    - {step: 6, if: {$connection: closed}, use: reconnect, with: *again}
    - {step: 7, title: No spoilt message acts, use: watch_effect,
       with: {connection: $connection, check: forbid, since: T0}}
    - {step: 8, title: The message acts when it is not spoilt, preparatory: true, mark: T1, send: acts_on_$connection}
    - {step: 8, preparatory: true, use: watch_effect, with: {connection: $connection, check: expect, since: T1}}
    - step: 9
      title: Juridical data that come twice are recorded once
      when: {connection: jd}
      clause: 057/5.2.5.7.3
      steps:
        - {wait: 7s, link: {kind: repeat, connection: jd, towards: onboard}, send: acts_on_jd,
           expect: juridical_record, within: 10s, mark: T2}
        - {at: T2, forbid: juridical_record, within: 10s}
