format: 1
id: extra/ma-shortening
title: A request to shorten the authority is granted only before its indication limit
include: [_curves.yaml]
requirements: {onboard: [026/3.8.6.1]}
description: >-
  The first proposal has its indication limit a little behind the train, and the second a little ahead. The standards
  give no time for the answer, so 5 s are allowed.
start: {mode: FS, level: L2, train: moving}

onboard:
  setup: [{use: start_curves, with: {level: L2, speed: 100}}]
  steps:
    - step: 1
      steps:
        - use: report_new_group
        - {use: send_far_target, with: {message: radio_target}}
        - measure: {length: (group + 20000m - limit(I)) * 0.95 + (now - group) - 60m}
    - {step: 2, title: It is rejected, send: request_to_shorten, expect: {radio-138: {}}, forbid: {radio-137: {}}, within: 5s,
       hold: {state: {monitoring: CSM, status: normal}}}
    - step: 3
      steps:
        - {send: plain_group, expect: {radio-136: {}}, within: 10s, preparatory: true}
        - {measure: {length: 20000m}, send: radio_target, wait: 2s}
        - measure: {length: (now + 20000m - limit(I)) * 1.05 + 200m}
    - {step: 4, title: It is granted, send: request_to_shorten, expect: {radio-137: {}}, forbid: {radio-138: {}, until: end},
       within: 5s}
    - {step: 5, title: The shorter authority is supervised, wait: 0.1s, use: meets,
       with: {limit: I, state: {monitoring: TSM, displayed_target: 0}, or_later: {monitoring: TSM}}}
    - {step: 6, use: restore_curve_values}
