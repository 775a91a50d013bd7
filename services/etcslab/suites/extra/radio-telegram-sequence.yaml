format: 1
id: extra/radio-telegram-sequence
title: A radio message that is repeated or overtaken is rejected and reported, and one that is only late is used
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.16.3.1.1.1, 026/3.16.3.1.1.2, 026/3.16.3.3.3, 027/4.2.4.13]}
start: {level: L2, mode: FS}

messages:
  sequence_error: {radio-136: {P4: {M_ERROR: 4}}}

onboard:
  - step: 1
    title: A message arrives twice
    link: {kind: repeat, connection: radio, towards: onboard}
    send: {message: speed_limit, with: {speed: 90}}
    expect:
      - {state: {permitted_speed: 90 km/h}, clause: 026/3.16.3.3.3}
      - {message: sequence_error, clause: 026/3.16.3.1.1.2}
      - {record-13: {M_ERROR: 4}, clause: 027/4.2.4.13}
    within: 3s
  - {step: 2, title: A message is held back until the next has passed, wait: 3s,
     link: {kind: reorder, connection: radio, towards: onboard}, send: {message: speed_limit, with: {speed: 50}}}
  - {step: 2, clause: 026/3.16.3.3.3, wait: 1s, send: {message: speed_limit, with: {speed: 80}}, within: 3s,
     expect: [{state: {permitted_speed: 80 km/h}}, sequence_error]}
  - {step: 2, clause: 026/3.16.3.1.1.1, hold: {state: {permitted_speed: 80 km/h}}, within: 3s}
  - {step: 3, title: A late message is overtaken, link: &late {kind: delay, by: 5s, connection: radio, towards: onboard},
     send: {message: speed_limit, with: {speed: 50}}}
  - {step: 3, clause: 026/3.16.3.3.3, wait: 1s, send: {message: speed_limit, with: {speed: 70}}, within: 3s,
     expect: {state: {permitted_speed: 70 km/h}}}
  - {step: 3, clause: 026/3.16.3.1.1.1, hold: {state: {permitted_speed: 70 km/h}}, expect: sequence_error, within: 7s}
  - {step: 4, title: A late message is still the newest, clause: 026/3.16.3.3.3, link: *late, within: 8s,
     send: {message: speed_limit, with: {speed: 60}}, expect: {state: {permitted_speed: 60 km/h}}, forbid: sequence_error}
