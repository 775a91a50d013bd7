format: 1
id: extra/ma-request-timer
title: A new authority is asked for T_TIMEOUTRQST before a timer expires
include: [_curves.yaml]
requirements: {onboard: [026/3.8.2.3, 026/3.8.2.5, 026/3.8.2.8]}
description: >-
  Each timer lasts 30 s, and the request is due 22 s before its end. The timer starts at the message's time stamp, which
  the RBC takes from the train's clock. So 2 s are allowed either way.
start: {mode: FS, level: L2, train: moving}

messages:
  timed:
    parameters: {timer: }
    radio-3:
      M_ACK: 0
      P15:
        depending_on: $timer
        section: {Q_DIR: nominal, Q_SCALE: 1m, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: 20000, Q_SECTIONTIMER: 1,
                  T_SECTIONTIMER: 30, D_SECTIONTIMERSTOPLOC: 10000, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
        LOA: {Q_DIR: nominal, Q_SCALE: 1m, V_EMA: 40/5, T_EMA: 30, L_ENDSECTION: 20000, Q_SECTIONTIMER: 0, Q_ENDTIMER: 0,
              Q_DANGERPOINT: 0, Q_OVERLAP: 0}

onboard:
  setup:
    - {use: prepare, with: {mode: FS, level: L2, train: moving}}
    - {measure: {length: 20000m}, send: radio_target}
  steps:
    - {step: 1, send: {message: request_parameters, with: {timer: 22}}, wait: 1s}
    - step: 2
      for_each: {timer: [section, LOA]}
      clause: 026/3.8.2.3
      steps:
        - {send: {message: timed, with: {timer: $timer}}, expect: {radio-132: {Q_MARQSTREASON: timer}}, not_before: 6s, within: 10s}
        - {title: It is not repeated, clause: 026/3.8.2.4, forbid: {radio-132: {}}, within: 3s}
    - {step: 3, title: New parameters ask for none, clause: 026/3.8.2.5, forbid: {radio-132: {}}, within: 12s,
       send: [request_parameters, {message: timed, with: {timer: section}}]}
