format: 1
id: extra/radio-telegram-lost
title: A corrupted radio message is rejected, the session outlasts a lost one, and the train repeats its own
include: [_track.yaml, _radio.yaml]
requirements: {onboard: [026/3.16.3.1.1.1, 026/3.16.3.5.1, 026/3.5.5.3.1, 037/7.2.6.3.7]}
description: >-
  A wrong MAC ends no connection (SUBSET-037 §7.2.6.3.7). The safety layer need not tell its application of it (§5.5.1.1), so
  no error report is asked for.
start: {level: L2, mode: FS}

onboard:
  - step: 1
    title: A message is corrupted
    link: {kind: corrupt, connection: radio, towards: onboard}
    send: &limit {message: speed_limit, with: {speed: 60, acknowledge: 1}}
    hold: {state: {permitted_speed: 100 km/h}, clause: 026/3.16.3.1.1.1}
    forbid: {radio-146: {}, clause: 026/3.16.3.1.1.1}
    within: 3s
  - {step: 1, clause: 037/7.2.6.3.7, forbid: {closed: radio}, since: T0, within: 1s}
  - {step: 2, title: Its repetition is lost, link: {kind: drop, connection: radio, towards: onboard}, send: *limit, wait: 3s}
  - {step: 3, title: The next is used and acknowledged, clause: 026/3.16.3.5.1, send: *limit, within: 3s,
     expect: [{state: {permitted_speed: 60 km/h}}, {radio-146: {}}]}
  - step: 4
    title: The train's termination is lost, and it repeats that
    clause: 026/3.5.5.3.1
    wait: 3s
    link: {kind: drop, connection: radio, towards: trackside}
    send: termination_order
    expect: {radio-156: {}}
    within: 3s+17s
