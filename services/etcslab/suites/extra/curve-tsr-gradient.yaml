format: 1
id: extra/curve-tsr-gradient
title: The default gradient counts for a TSR where there is no gradient profile
include: [_curves.yaml]
requirements: {onboard: [026/3.11.12.5, 026/3.11.12.6, 026/3.13.4.1.3, 026/3.13.8.2.1, 026/4.5.2]}
description: >-
  The train runs in SR or UN at 120 km/h towards a TSR of 20 km/h, under no default gradient and then under two in turn.
  In FS the gradient profile takes its place.
variants: [{mode: SR, level: L1}, {mode: UN, level: L0}]
start: {mode: $mode, level: $level, train: moving}

messages:
  tsr:
    balise_group:
      balises: [{P65: {Q_DIR: nominal, Q_SCALE: 1m, NID_TSR: 1, D_TSR: <length>, L_TSR: 100, Q_FRONT: 1, V_TSR: 20/5}}, {}]
  default_gradient:
    parameters: {slope: , gradient: }
    balise_group: {balises: [{P141: {Q_DIR: nominal, Q_GDIR: $slope, G_TSR: $gradient}}, {}]}

onboard:
  setup:
    - use: start_curves
      with: {mode: $mode, level: $level, values: {message: curve_values, with: {sr_speed: 140, un_speed: 140}}}
  steps:
    - {step: 1, title: Without one the track is level, use: indicates, with: {message: tsr}}
    - {step: 2, title: Downhill, send: {message: default_gradient, with: {slope: downhill, gradient: 12}}, use: indicates,
       with: {message: tsr}}
    - {step: 3, title: Uphill, send: {message: default_gradient, with: {slope: uphill, gradient: 40}}, use: indicates,
       with: {message: tsr}}
    - {step: 4, title: The profile is level, when: {level: L1}, measure: {length: 30000m}, send: target, use: indicates,
       with: {message: tsr}}
    - {step: 5, use: restore_curve_values}
