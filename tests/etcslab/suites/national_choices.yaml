# What no bundled case asks of an STM unless its supplier declares it.
format: 1
id: national-choices
title: An STM goes on answering, whichever national functions and data it has
start: {stm: PO}

stm:
  - {use: order_state, with: {state: CO}}
  - {send: [{STM-184: start}, train_data], wait: 2s}
  - {send: [additional_data, national_values], expect: {STM-13: CS}, since: T0, within: 10s}
  - {use: order_state, with: {state: CS}}
  - {send: {message: etcs_status, with: {mode: SN, level: NTC}}, use: order_state, with: {state: DA}}
  - {for_each: {condition: [test, override, trip, trip_end]}, national: $condition, wait: 1s}
  - {send: {STM-182: any}, expect: {STM-183: any}, within: 10s}
