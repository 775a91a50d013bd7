# What the cases on state orders and on access to the on-board's functions share.
format: 1

procedures:
  switch_stm_off:
    title: The STM leaves the bus and is switched off
    steps:
      - {for_each: {function: [tiu, biu, jd, dmi, control]}, if: {$function: open}, close: $function}
      - {wait: 1s}
      - {power: {stm: off}, wait: 1s}

  start_stm:
    # DE needs valid train data. HS and DA need a mode and level in which an STM in CS is ordered there.
    title: The STM starts, and goes to a state
    parameters: {state: }
    steps:
      - {use: connect_stm, with: {needs_data: {depending_on: $state, DE: 1, otherwise: 0}}}
      - {when: {state: {not: PO}}, use: request_state, with: {state: CO}}
      - {when: {state: DE}, use: request_state, with: {state: DE}}
      - {when: {state: [CS, HS, DA]}, use: request_state, with: {state: CS}}
      - when: {state: [HS, DA]}
        steps:
          - {expect: {STM-14: $state}, within: 5s, clause: 035/10.3.2.6}
          - send: {STM-15: $state}

  restart_stm:
    title: The STM starts afresh, and goes to a state
    parameters: {state: }
    steps:
      - use: switch_stm_off
      - {use: start_stm, with: {state: $state}}

  expect_failure_order:
    title: The STM is left alone until it sends this, and is then ordered to FA
    parameters: {message: , clause: }
    steps:
      - {send: {STM-15: current}, forbid: {STM-14: FA}, within: 2s, clause: 035/10.3.2.6}
      - {send: $message, expect: {STM-14: FA}, within: 5s, clause: $clause}
