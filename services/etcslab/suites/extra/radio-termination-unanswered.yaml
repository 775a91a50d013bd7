format: 1
id: extra/radio-termination-unanswered
title: An unanswered termination is repeated three times, and the RBC is ignored meanwhile
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.5.5.1, 026/3.5.5.3, 026/3.5.5.3.1, 026/3.5.5.3.2, 026/3.5.5.6]}
start: {level: L2, mode: FS, train: moving}

onboard:
  - {step: 1, clause: 026/3.5.5.1, rbc: {acknowledge_termination: false}, send: termination_order, within: 3s,
     expect: &termination {radio-156: {}}, mark: first}
  - step: 2
    send: {message: speed_limit, with: {speed: 60, acknowledge: 1}}
    hold: {state: {permitted_speed: 100 km/h}, clause: 026/3.5.5.6}
    forbid: {radio-146: {}, clause: 026/3.5.5.3}
    until: first+45s
  - {step: 3, for_each: {repetition: [1, 2, 3]}, clause: 026/3.5.5.3.1, expect: *termination, not_before: 13s, within: 17s}
  - {step: 4, title: There is no fourth, clause: 026/3.5.5.3.2, forbid: *termination, within: 20s}
  - {step: 5, title: An order opens a new session, clause: 026/3.5.5.3.2, within: 60s,
     send: {message: call_group, with: {rbc: 1515}}, expect: {radio-155: {}}}
