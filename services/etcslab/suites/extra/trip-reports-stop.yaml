format: 1
id: extra/trip-reports-stop
title: An STM that is to leave keeps DA while it reports its trip, and fails 10 s after the last report
requirements: {onboard: [035/10.3.2.4 F16]}
description: The order to FA has 1.5 s after the time-out, which is the lab's own limit.
needs: {installed_stms: {includes: [$X, $Y]}}
start: {stms: {$X: DA, $Y: CS}, level: NTC, ntc: $X, mode: SN, train: moving}

messages:
  trip_report: {STM-15: DA, STM-18: {}}

onboard:
  - {title: The brake for the trip is not to stop the train, drive: {speed: 20 km/h, braking: 0 m/s2}}
  - {step: 1, title: The train enters another NTC, send: {message: level_transition, with: {level: NTC, ntc: $Y}},
     expect: {STM-14: CCS}, within: 5s, mark: T1, preparatory: true}
  - {step: 2, title: The STM reports a trip, at: T1+1s, send: trip_report, forbid: {STM-14: any}, until: T2}
  - {step: 3, title: It repeats that in time, at: T2 = T1+10.5s, send: trip_report}
  - {step: 4, title: It stops reporting, at: T2, expect: {STM-14: FA}, not_before: 10s, within: 11.5s}
