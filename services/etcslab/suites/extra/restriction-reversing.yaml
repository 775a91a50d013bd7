format: 1
id: extra/restriction-reversing
title: RV supervises the speed that the trackside gave for it
include: [_data.yaml, _restrictions.yaml]
requirements: {onboard: [026/4.5.2, 026/3.11.7.1.2]}
description: The reversing area allows 30 km/h, and the train more.
start: {mode: RV, level: L1, train: standstill}

onboard:
  - {step: 1, use: limit_is, with: {mode: RV, speed: 30, sign: "-"}, clause: 026/3.11.7.1.2}
  - {step: 2, title: The train is braked at 9 km/h too much, drive: {speed: -39 km/h, acceleration: 2 m/s2},
     expect: {state: {mode: RV, brake: true}}, within: 3s, clause: 026/3.13.10.3}
