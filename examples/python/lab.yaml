format: 1
name: Our CI

stm:
  equipment: real
  name: Small STM
  build:
    command: [python3, small_stm.py]
    interfaces: [link, national]
  options:
    connections: []
    unused_configuration: [9, 136, 139, 141, 143, 176, 177, 178]

default_delay: 2s
