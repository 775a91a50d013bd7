format: 1
id: extra/access-commands-in-trip
title: In TR an STM in HS can command nothing
include: [_access.yaml]
requirements: {onboard: [035/5.3.1.1]}
description: The emergency brake is already applied, so the service brake shows whether the BIU obeys.
start: {stm: HS, mode: TR, level: L1, train: standstill}

onboard:
  setup:
    - {use: prepare, with: {x: HS, mode: FS, level: L1, train: moving}}
    - {use: trip_train, with: {level: L1}}
    - use: stop_train
    - {for_each: {function: [tiu, biu]}, use: connect_function, with: {function: $function}}
  steps:
    - {step: 1, use: command_brakes_in_vain}
    - {step: 2, if: {tiu: open}, use: command_train_in_vain}
