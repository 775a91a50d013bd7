format: 1
id: extra/stm-display
title: An STM keeps its texts and captions short, and sends them on the active DMI channel alone
description: >-
  What an STM shows is national, so the case only gives it cause to show something. A monitor judges the lengths. The
  standard gives no time to follow a change of channel, and the STM has 2 s. One that declares an indicator or a button
  has 10 s to request it anew, since the on-board deletes it at the change (SUBSET-035 §13.3.1.4) and at a reconnection
  (§13.2.1.4).
include: [_stm.yaml]
requirements: {stm: [035/13.3.1.2, 035/13.4.3.2, 035/13.4.4.1, 035/15.1.1.1a, 035/15.1.1.1b]}
needs: {connections: {includes: dmi1}, national_outputs: {reference: [indicator, button]}}
start: {stm: CS, mode: FS, level: L1}

messages:
  addresses:
    STM-2:
      {N_ADDR_JD: 2, Q_ADDR_JD: SL4, N_ADDR_DMI_CHANNEL1: 2, Q_ADDR_DMI_CHANNEL1: SL4,
       N_ADDR_DMI_CHANNEL2: 2, Q_ADDR_DMI_CHANNEL2: SL4, N_ADDR_DMI_CHANNEL3: 2, Q_ADDR_DMI_CHANNEL3: SL4,
       N_ADDR_DMI_CHANNEL4: 2, Q_ADDR_DMI_CHANNEL4: SL4,
       N_ADDR_ODO: 2, Q_ADDR_ODO: SL4, N_ADDR_TI: 2, Q_ADDR_TI: SL4, N_ADDR_BI: 2, Q_ADDR_BI: SL4}

stm:
  setup:
    - for_each: {channel: [dmi2, dmi3, dmi4]}
      whenever: {name: serve_$channel, on: {STM-1: any, connection: $channel}, send: {message: version, connection: $channel}}
    - {use: prepare, with: {x: CS, mode: FS, level: L1}}
  steps:
    - {step: 1, send: own_level, use: order_state, with: {state: DA}}
    - step: 2
      for_each: {active: [1, 2, 3, 4]}
      steps:
        - {when: {active: {not: 1}}, send: {STM-31: $active}}
        - {title: Its indicator is on that channel, when: {option_national_outputs: indicator},
           expect: {STM-35: any, connection: dmi$active}, since: T0, within: 10s, clause: 035/13.4.3.2}
        - {title: Its button is on that channel, when: {option_national_outputs: button},
           expect: {STM-32: any, connection: dmi$active}, since: T0, within: 10s, clause: 035/13.4.4.1}
        - wait: 2s
        - for_each: {other: [1, 2, 3, 4], number: [32, 35, 38, 39, 43, 46]}
          when: {other: {not: $active}}
          forbid: {"STM-${number}": any, connection: dmi$other}
          until: T$active
          clause: 035/13.3.1.2
        - use: provoke_stm
        - {wait: 10s, mark: T$active}
    - step: 3
      when: {option_national_outputs: indicator}
      steps:
        - {title: The channel is closed, at: T_closed = T4+1s, close: dmi4}
        - {expect: {opened: dmi4}, since: T_closed, within: 30s, preparatory: true}
        - {expect: {STM-35: any, connection: dmi4}, since: T_closed, within: 10s, clause: 035/13.4.3.2}

end: {stm: DA}
