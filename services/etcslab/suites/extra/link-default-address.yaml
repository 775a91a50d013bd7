format: 1
id: extra/link-default-address
title: An STM that declares no other address is at its NID_STM plus 70
requirements: {stm: [035/6.4.1.2]}
description: The clock of an STM has 120 s to synchronise (SUBSET-059 §4.3.1.2), and 60 s more are allowed.

stm:
  needs: {nid_stm: {max: 56}, address: , shares_address_with: []}
  start: {stm: NP}
  steps:
    - {step: 1, title: The STM connects, power: {stm: on}, expect: {opened: control}, within: 180s, clause: 035/8.2.1.3}
    - {step: 2, title: It is at its default address, expect: {state: {address_kind: default}}, within: 1s}
