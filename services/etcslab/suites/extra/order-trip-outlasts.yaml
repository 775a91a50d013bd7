format: 1
id: extra/order-trip-outlasts
title: A trip report fails an STM in PT and UN, but only if it repeats one that is still valid
requirements: {onboard: [035/10.3.2.4 Q16]}
description: >-
  A conditional order keeps the STM in DA while the level changes again. The order to FA has 2.5 s, which is the lab's own
  limit, and before any time-out.
variants: {next: [PT, UN]}
needs: {installed_stms: {includes: [$X, $Y]}}
start: {stms: {$X: DA, $Y: CS}, mode: SN, level: NTC, ntc: $X, train: standstill}

messages:
  trip_report: {STM-15: DA, STM-18: {}}

onboard:
  - {step: 1, driver: {action: select_level, level: NTC, ntc: $Y}, expect: {STM-14: CCS}, within: 5s, preparatory: true}
  - step: 2
    when: {next: UN}
    steps:
      - {driver: {action: select_level, level: L0}, expect: {state: {mode: UN}}, within: 5s, preparatory: true}
      - {title: The first report in UN is no repetition, send: trip_report, forbid: {STM-14: FA}, within: 3s}
  - step: 2
    when: {next: PT}
    steps:
      - {every: {name: trip, period: 2s, send: trip_report}, wait: 1s}
      - {driver: {action: select_level, level: L1}, expect: {state: {mode: TR}}, within: 5s, preparatory: true}
      - {title: The reports go on in TR, forbid: {STM-14: FA}, since: T0, within: 5s}
      - {stop: trip, use: acknowledge_trip, preparatory: true}
      - {title: A valid report alone does not fail it, forbid: {STM-14: FA}, within: 1s}
  - {step: 3, title: The STM reports its trip again, send: trip_report, expect: {STM-14: FA}, within: 2.5s}
