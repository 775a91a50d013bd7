# The example STM in C. From the top of the repository, `make example-stm` builds it. Then:
#   etcslab doctor --lab examples/c/lab.yaml
#   etcslab run --side stm --lab examples/c/lab.yaml --transport inprocess
format: 1
name: The example STM in C

stm:
  equipment: real
  name: Example STM
  build:
    command: [./stm]
    interfaces: [link, national]
    takes_options: [needs_data, data_view]
  options:
    connections: [tiu, biu]
    unused_configuration: [9]
    national_outputs: [trip_brake, brake_only_in_sn]

procedures: [procedures.yaml]
default_delay: reference
