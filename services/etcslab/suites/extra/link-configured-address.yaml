format: 1
id: extra/link-configured-address
title: An STM in the configurable range can be set to either end of that range
requirements: {stm: [035/6.4.1.5]}
description: >-
  The supplier's procedure `set_stm_address` configures the STM, which is then restarted. The last step gives it its
  declared address back. The clock of an STM has 120 s to synchronise (SUBSET-059 §4.3.1.2), and 60 s more are allowed.

stm:
  needs: {address: {min: 50, max: 69}}
  start: {stm: NP}
  steps:
    - {step: 1, power: {stm: on}, expect: {opened: control}, within: 180s, preparatory: true}
    - step: 2
      title: It is given another address, and connects from there
      for_each: {wanted: [50, 69]}
      steps:
        - {use: set_stm_address, with: {address: $wanted}}
        - {power: {stm: off}, wait: 10s}
        - {power: {stm: on}, expect: {opened: control}, within: 180s}
        - {expect: {state: {address: $wanted}}, within: 1s}
    - {step: 3, use: set_stm_address, with: {address: $option_address}}
