# The preambles of SUBSET-092-2. The source gives no time limits. The layer has 5 s for each answer.
format: 1

procedures:
  idle:
    title: The safety layer is in IDLE
    steps:
      - {when: {side: onboard, option_safety_user: true, option_test_adaptor: true}, use: power_up_onboard}
      - when: {side: onboard, option_safety_user: false}
        steps:
          - use: power_up_onboard
          - driver: {action: enter_driver_id, value: "1"}
          - {driver: {action: select_level, level: L2}, expect: {state: {level: L2}}, within: 5s}
          # The radio has 40 s to register, 026 §A.3.1.
          - {expect: {state: {offers: contact_rbc}}, within: 45s}

  call:
    title: Sa-CONN.req, or else the driver has the on-board call
    parameters: {called: rbc}
    steps:
      - {when: {option_safety_user: true}, sa_user: {primitive: Sa-CONN.req, called: $called}, expect: {transport: opened}, within: 60s}
      - {when: {option_safety_user: false}, driver: contact_rbc, expect: {transport: opened}, within: 60s, preparatory: true}

  wait_for_au2:
    title: The initiator is in WFTC
    steps:
      - use: call
      - {expect: {sa_pdu: AU1}, within: 5s}

  wait_for_ar:
    title: The initiator is in WFAR
    steps:
      - use: wait_for_au2
      - {sa_peer: AU2, expect: {sa_pdu: AU3}, within: 5s}

  # A layer with another key refuses every AU2. So a refusal proves something only after one was taken.
  wait_for_second_au2:
    title: The initiator has taken a right AU2, and is in WFTC again
    steps:
      - use: wait_for_ar
      - when: {option_safety_user: true}
        steps:
          - {sa_peer: DI, expect: {sa_user: Sa-DISC.ind}, within: 5s}
          - use: call
      # An on-board calls again by itself, 026 §3.5.3.7.
      - {when: {option_safety_user: false}, sa_peer: DI, expect: {transport: opened}, within: 60s}
      - {expect: {sa_pdu: AU1}, within: 5s}

  wait_for_au3:
    title: The responder is in WFAU3
    steps:
      - {sa_peer: AU1, expect: {sa_pdu: AU2}, within: 5s}

  data:
    title: The safety layer is in DATA
    exports: [TA]
    steps:
      - {use: idle, mark: TA}
      - when: {side: onboard}
        steps:
          - use: wait_for_ar
          - {sa_peer: AR, expect: {sa_user: Sa-CONN.conf}, within: 5s}
      - when: {side: rbc}
        steps:
          - use: wait_for_au3
          - {sa_peer: AU3, expect: {sa_user: Sa-CONN.ind}, within: 5s}
          - {sa_user: Sa-CONN.resp, expect: {sa_pdu: AR}, within: 5s}

  # The responder's user has heard of no connection, so it hears of no end (037 Table 25).
  nothing_indicated:
    title: No Sa-primitive is indicated
    steps:
      - {forbid: {sa_user: [Sa-CONN.ind, Sa-DISC.ind, Sa-DATA.ind]}, since: T0, within: 1s}
