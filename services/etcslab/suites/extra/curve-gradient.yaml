format: 1
id: extra/curve-gradient
title: Gradients move the limits, and the lowest under the train counts
include: [_curves.yaml]
requirements: {onboard: [026/3.11.12.1, 026/3.11.12.3, 026/3.13.4, 026/3.13.6.2.1.3, 026/3.13.6.3.1.3]}
description: >-
  The downhill is gentle enough for the weakest brake of the conversion model. In the last step the track climbs, but
  is level for 10 m in every 200 m. The train is 200 m long, so some part of it always stands on the level.
start: {mode: FS, level: L1, train: moving}

onboard:
  setup: [use: start_curves]
  steps:
    - {step: 1, title: Downhill to an SvL, use: indicates, with: {message: {message: target, with: {slope: downhill, gradient: 12}}}}
    - {step: 2, title: Uphill to an EOA, use: indicates, with: {message: {message: target, with: {svl: 3000, gradient: 40}}}}
    - step: 3
      title: Uphill for the last 700 m to an LOA
      use: indicates
      with:
        message:
          message: target
          with: {target: LOA, speed: 20, gradients: [{D_GRADIENT: "max(<length> - 700, 1)", Q_GDIR: uphill, G_A: 40},
                                                     &end {D_GRADIENT: 30000, Q_GDIR: uphill, G_A: end}]}
    - step: 4
      title: A broken climb counts as level
      clause: 026/3.13.4.2.1
      use: indicates
      with:
        message:
          message: target
          with:
            gradients:
              - {D_GRADIENT: "max(<length> - 790, 1)", Q_GDIR: uphill, G_A: 40}
              - &level {D_GRADIENT: 190, Q_GDIR: uphill, G_A: 0}
              - &climb {D_GRADIENT: 10, Q_GDIR: uphill, G_A: 40}
              - *level
              - *climb
              - *level
              - *climb
              - *level
              - *end
    - {step: 5, use: restore_curve_values}
