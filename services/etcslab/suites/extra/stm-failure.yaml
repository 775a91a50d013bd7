format: 1
id: extra/stm-failure
title: An STM that finds itself faulty reports FA
requirements: {stm: [035/9.2.1.2 17, 035/9.3.1.4c]}
description: >-
  SUBSET-035 gives no limit. The report has 5 s. §9.3.1.4.1 excuses an STM that its failure silences, so the case is
  only for one that can report the failure that the procedure make_stm_fail causes.
needs: {reports_failure: true}
start: {stm: DA, level: NTC, mode: SN}

stm:
  - {step: 1, use: make_stm_fail, mark: T1}
  - {step: 2, at: T1, expect: {STM-15: FA}, since: T0, within: 5s}
