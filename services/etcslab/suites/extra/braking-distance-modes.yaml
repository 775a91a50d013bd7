format: 1
id: extra/braking-distance-modes
title: A permitted braking distance restricts the speed in FS, OS and LS
include: [_track.yaml]
requirements: {onboard: [026/3.11.11.1, 026/3.11.11.3, 026/3.11.11.11, 026/4.5.2]}
description: The train runs at 20 km/h. No train stops from that speed within 5 m, and every train does within 5 km.
variants: {mode: [FS, OS, LS]}
start: {level: L1, mode: $mode, train: moving}

onboard:
  - {step: 1, clause: 026/3.11.11.6, send: {message: braking_distance, with: {distance: 5000}}, within: 4s,
     hold: {state: {status: normal, brake: false}}}
  - {step: 2, clause: 026/3.11.11.3, send: {message: braking_distance, with: {distance: 5}}, within: 3s,
     expect: {state: {mode: $mode, status: intervention, brake: true}}}
