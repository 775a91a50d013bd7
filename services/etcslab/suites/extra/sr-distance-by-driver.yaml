format: 1
id: extra/sr-distance-by-driver
title: The driver's SR distance counts from where it is entered
requirements: {onboard: [026/4.4.11.1.3, 026/4.4.11.1.3.1b, 026/4.4.11.1.6.4]}
description: The train has run 150 m in SR when the driver enters 300 m. Its brakes then do not act.
start: {level: L1, mode: SR, train: moving}

onboard:
  - {step: 1, at: T0+150m, use: stop_train}
  - {step: 2, wait: 2s, driver: [open_sr_limits, {action: validate_sr_limits, data: {speed_kmh: 40, distance_m: 300}}], mark: A}
  - {step: 3, clause: 026/4.4.11.1.3.1b, wait: 2s, drive: {speed: 30 km/h, braking: 0 m/s2}, hold: {state: {mode: SR}},
     until: A+270m}
  - {step: 4, clause: 026/4.4.11.1.3b, expect: {state: {mode: TR}}, until: A+410m}
