format: 1
id: extra/sr-speed-by-driver
title: The driver's SR speed holds until an override, and the train must stand while it is entered
requirements: {onboard: [026/4.4.11.1.5, 026/4.4.11.1.5.1, 026/4.4.11.1.6.3, 026/4.4.11.1.6.5, 026/3.14.1.7.3, 027/4.2.4.25]}
description: The national values are the defaults, so an override allows 30 km/h. Each reaction is given 3 s.
start: {level: L1, mode: SR, train: standstill}

onboard:
  - step: 1
    driver: [toggle_limits, open_sr_limits, {action: validate_sr_limits, data: {speed_kmh: 15, distance_m: 5000}}]
    within: 3s
    expect:
      - {state: {permitted_speed: 15}, clause: 026/4.4.11.1.6.3}
      - {record-25: {V_SR: 15 km/h, D_SR: 5000 m}, clause: 027/4.2.4.25}
  - {step: 2, clause: 026/4.4.11.1.6.5, driver: override, expect: {state: {permitted_speed: 30}}, within: 3s}
  - {step: 3, clause: 026/4.4.11.1.5, driver: open_sr_limits, expect: {state: {window: sr_limits, brake: false}}, within: 3s}
  - {step: 3, title: The train moves off during the entry, clause: 026/4.4.11.1.5.1, inputs: {direction: forward},
     drive: {speed: 10 km/h, acceleration: 1 m/s2}, expect: {state: {brake: true}}, within: 6s}
  - {step: 4, clause: 026/3.14.1.7.3, drive: 0 km/h, within: 30s,
     expect: {state: {train: standstill, brake: true, acknowledgement: brake}}}
  - {step: 4, clause: 026/3.14.1.7.3, driver: acknowledge, expect: {state: {brake: false}}, within: 3s}
