format: 1
id: extra/configuration-incomplete
title: An STM stays in CO until it has all the configuration data
requirements: {stm: [035/8.3.1.3]}
needs:
  depending_on: $withheld
  train_data: {needs_data: false}
  brake_parameters:
    {needs_data: false, connections: {includes: biu}, connects_in_hs: {excludes: biu}, unused_configuration: {excludes: 143}}
variants: {withheld: [train_data, brake_parameters]}
start: {stm: CO, mode: SB, level: L1}

stm:
  setup:
    - {use: prepare, with: {x: NP}}
    - when: {withheld: brake_parameters}
      stop: serve_biu
      whenever: {name: serve_biu_in_part, on: {STM-1: any, connection: biu},
                 send: [{message: version, connection: biu}, brake_status]}
    - use: accept_stm
    - use: configure_stm
  steps:
    - {step: 1, when: {withheld: brake_parameters}, send: train_data}
    - {step: 2, title: The data entry starts, send: {STM-184: start}, forbid: {STM-13: any}, within: 8s}
    - {step: 3, title: The rest comes, send: $withheld, expect: {STM-13: CS}, within: 30s}
