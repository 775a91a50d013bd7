format: 1
id: extra/stm-override
title: The active STM reports its override, and does not confuse it with a trip
requirements: {stm: [035/10.10.1.2, 035/9.2.1.3]}
description: SUBSET-035 gives no limit. The report has 5 s.
needs: {national_override: true}
start: {stm: DA, level: NTC, mode: SN}

stm:
  - {step: 1, title: It has no override to report, forbid: {STM-6: any}, within: 5s, clause: 035/10.10.1.2}
  - {step: 1, mark: T_override}
  - {step: 1, use: activate_stm_override, mark: T1}
  - {step: 2, at: T1, expect: {STM-6: any}, since: T_override, within: 5s, clause: 035/10.10.1.2}
  - {step: 2, at: T1, title: An override is no trip, forbid: {STM-18: any}, since: T_override, within: 5s,
     clause: 035/9.2.1.3}
