format: 1
id: extra/curve-adhesion
title: Reduced adhesion limits the deceleration of the emergency brake
include: [_curves.yaml]
requirements: {onboard: [026/3.13.5.3, 026/3.13.5.4, 026/3.13.6.2.1.6, 026/3.18.4.6]}
description: >-
  The three national maxima are 0.5, 0.4 and 0.3 m/s2, so that each kind of train has its own. The rail is slippery
  first by the trackside, and then by the driver.
variants: {train: [lambda_passenger, lambda_freight]}
needs: {train: {reference: $train}}
start: {mode: FS, level: L1, train: moving}

onboard:
  setup:
    - use: start_curves
      with: {speed: 100, values: {message: curve_values, with: {driver_adhesion: 1, adhesion_1: 10, adhesion_2: 8, adhesion_3: 6}}}
  steps:
    - {step: 1, title: By the trackside, clause: 026/3.13.5.3, use: indicates,
       with: {message: {message: target, with: {rail: slippery}}}}
    - {step: 2, title: The trackside takes it back, clause: 026/3.13.5.3, use: indicates, with: {message: target}}
    - {step: 3, title: By the driver, clause: 026/3.13.5.4, driver: {action: set_adhesion, value: slippery}, use: indicates,
       with: {message: target}}
    - {step: 4, title: The driver takes it back, clause: 026/3.13.5.4, driver: {action: set_adhesion, value: normal},
       use: indicates, with: {message: target}}
    - {step: 5, use: restore_curve_values}
