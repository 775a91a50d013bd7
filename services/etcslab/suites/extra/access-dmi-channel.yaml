format: 1
id: extra/access-dmi-channel
title: Each STM is told the DMI channel of the open desk, and only that channel reaches the driver
include: [_access.yaml]
requirements: {onboard: [035/10.1.1.5a, 035/10.1.1.5b, 035/13.3.1.2, 035/13.3.1.4]}
description: >-
  It is for an on-board whose cab B uses the second channel. Where SUBSET-059 gives no limit, an output has 5 s. The lab
  can change the channel only by changing cabs, which is a second reason to delete the objects (SUBSET-035 §13.2.1.2).
needs: {dmi_channels: 2}
start: {stm: NP, mode: SB, level: L1, cab: A}

onboard:
  - {step: 1, use: connect_stm, preparatory: true}
  - {step: 1, expect: {STM-31: {NID_DMICHANNEL: 1}}, since: T0, within: 5s, clause: 035/10.1.1.5b}
  - {step: 2, preparatory: true, steps: [{use: request_state, with: {state: CO}},
                                         {use: request_state, with: {state: CS}},
                                         use: obey_orders, {inputs: {cab: none}, mark: T_left}]}
  - {step: 3, title: Cab B is opened, at: T_left+2s, inputs: {cab: B}, within: 5s, clause: 035/10.1.1.5a,
     expect: {STM-31: {NID_DMICHANNEL: 2}, strict: false, since: T_left}}
  - step: 4
    title: The STM becomes active in NL
    preparatory: true
    steps:
      - {use: reach_mode, with: {mode: NL, level: NTC, train_data: invalid, cab: B}}
      - {expect: {state: {stm: DA}}, within: 5s}
      - {for_each: {channel: [dmi1, dmi2]}, use: connect_function, with: {function: $channel}}
  - {step: 5, send: {message: indicator, connection: dmi1}, forbid: {appears: indicator}, within: 3s,
     clause: 035/13.3.1.2}
  - {step: 6, send: {message: indicator, connection: dmi2}, expect: {appears: indicator}, within: 1.5s,
     clause: 035/13.3.1.2}
  - {step: 7, title: The other channel is closed, close: dmi1, hold: {state: {shows: indicator}}, within: 4s,
     clause: 035/13.3.1.2}
  # With no cab active, either channel may be the active one, 035 §13.3.1.3.1.
  - {step: 8, inputs: {cab: none}, mark: T_closed}
  - {step: 8, title: Cab A is opened, at: T_closed+2s, inputs: {cab: A}, within: 5s, clause: 035/10.1.1.5a,
     expect: {STM-31: {NID_DMICHANNEL: 1}, strict: false, since: T_closed}}
  - {step: 8, forbid: {STM-31: {NID_DMICHANNEL: {not: 1}}}, within: 5s, clause: 035/10.1.1.5a}
  - step: 9
    title: The STM becomes active again
    preparatory: true
    steps:
      - {use: reach_mode, with: {mode: NL, level: NTC, train_data: invalid, cab: A}}
      - {expect: {state: {stm: DA}}, within: 5s}
      - {use: connect_function, with: {function: dmi1}}
  - {step: 10, title: Only what it requests anew is shown, clause: 035/13.3.1.4,
     send: {message: indicator, with: {caption: New, number: 2}, connection: dmi1},
     expect: {state: {shows_only: {kind: indicator, text: New}}}, within: 1.5s}
