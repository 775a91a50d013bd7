format: 1
id: extra/stm-override
title: The active STM reports its override
requirements: {stm: [035/10.10.1.2]}
description: SUBSET-035 gives no limit. The report has 5 s.
needs: {national_override: true}
start: {stm: DA, level: NTC, mode: SN}

stm:
  - {step: 1, use: activate_stm_override, mark: T1}
  - {step: 2, at: T1, expect: {STM-6: any}, since: T0, within: 5s}
