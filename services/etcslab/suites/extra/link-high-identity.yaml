format: 1
id: extra/link-high-identity
title: An STM whose NID_STM plus 70 is off the bus has an address in the configurable range
requirements: {stm: [035/6.4.1.3]}
description: >-
  An STM that shares its address may have that of its partner, which link-shared-address tests. The clock of an STM has
  120 s to synchronise (SUBSET-059 §4.3.1.2), and 60 s more are allowed.

stm:
  needs: {nid_stm: {min: 57}, shares_address_with: []}
  start: {stm: NP}
  steps:
    - {step: 1, title: The STM connects, power: {stm: on}, expect: {opened: control}, within: 180s, clause: 035/8.2.1.3}
    - {step: 2, title: Its address is a configurable one, expect: {state: {address: {min: 50, max: 69}}}, within: 1s}
