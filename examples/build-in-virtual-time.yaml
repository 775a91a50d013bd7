# A software build on each side, which the lab starts and runs in virtual time:
#   etcslab run --lab examples/build-in-virtual-time.yaml
# `etcslab device` stands in for the builds. To see a case fail, add `--fault, NAME` to a command.
format: 1
name: Builds in virtual time

onboard:
  equipment: real
  options: {record_latency_ms: 0}
  build:
    command: [etcslab, device, onboard, --stdio]
    interfaces: [bus, dmi, balise, loop, radio, switches, records, track_conditions]
    takes_options: all

stm:
  equipment: real
  build:
    command: [etcslab, device, stm, --stdio]
    interfaces: [bus, national]
    takes_options: all

train: lambda_passenger
default_delay: reference
