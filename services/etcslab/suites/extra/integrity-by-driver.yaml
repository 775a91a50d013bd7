format: 1
id: extra/integrity-by-driver
title: The driver confirms the train's integrity at a standstill, and the safe length then grows with the way
include: [_track.yaml]
requirements: {onboard: [026/3.6.5.1.4c, 026/3.6.5.2.2, 026/3.6.5.2.3, 026/3.6.5.2.4, 026/3.6.5.2.5, 027/4.2.4.11]}
description: >-
  The train has 200 m, and runs 300 m more. Each report is given 5 s. That the moving train offers no confirmation is an end
  condition, since not every DMI tells its offers.
needs: {integrity_device: false}
start: {level: L2, mode: FS, train: standstill}

onboard:
  setup: [{use: start_known_train, with: {level: L2}}, use: stop_train, wait: 3s]
  steps:
    - step: 1
      driver: confirm_integrity
      mark: A
      within: 5s
      expect:
        - {radio-136: {P0: {Q_LENGTH: confirmed_by_driver, L_TRAININT: {min: 200 m}}}, clause: 026/3.6.5.1.4c}
        - {record-11: {M_DRIVERACTIONS: 26}, clause: 027/4.2.4.11}
    - {step: 2, use: run_at, with: {speed: 36}}
    - {step: 3, title: The train stops and reports, clause: 026/3.6.5.2.5, at: A+300m,
       drive: {speed: 0 km/h, acceleration: 1 m/s2},
       expect: {radio-136: {P0: {Q_LENGTH: confirmed_by_driver, L_TRAININT: {min: 480 m}}}}, within: 15s}
    - {step: 4, title: The train moves off again, use: run_at}
end: {train: moving, offers_no: confirm_integrity}
