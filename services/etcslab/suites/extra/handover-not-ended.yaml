format: 1
id: extra/handover-not-ended
title: Without an order to terminate, the train reports its rear end three more times and then ends the old session
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.15.1.3.9, 026/5.15.1.1, 026/5.15.4.3, 026/5.15.4.4]}
description: A balise group announces the border. The train may hold one session or two.
start: {level: L2, mode: FS, train: moving}

onboard:
  setup: [{use: start_known_train, with: {level: L2}}]
  steps:
    - {step: 1, send: {message: transition_group, with: {distance: 200}}, mark: group}
    - {step: 2, title: The rear end passes the border, clause: 026/5.15.1.1, at: group+380m, until: group+500m,
       expect: &report {radio-136: {}, rbc: 352/1515}}
    - step: 3
      for_each: {repetition: [1, 2, 3]}
      steps:
        - {clause: 026/5.15.4.4, forbid: &termination {radio-156: {}, rbc: 352/1515}, within: 13s}
        - {clause: 026/3.15.1.3.9, expect: *report, within: 4s}
    - {step: 4, clause: 026/5.15.4.3, forbid: *termination, within: 13s}
    - {step: 4, clause: 026/5.15.4.4, expect: *termination, within: 4s}
