format: 1
id: extra/stm-failure-told-to-all
title: An STM that is ordered to FA reports that on each connection that it keeps
requirements: {stm: [035/9.3.1.4c]}
description: >-
  SUBSET-035 §9.3.1.4.1 excuses an STM that cannot report, so the case is for one that declares that it can. A
  connection that ends is not checked. Each report has the 10 s of §10.3.2.4 C16.
needs: {reports_failure: true, connections: {reference: [tiu, biu, jd, dmi1]}}
start: {stm: DA}

stm:
  - {step: 1, at: T0, for_each: {function: [control, tiu, biu, jd, dmi1]},
     expect: {closed: $function, lost: any, optional: true}, within: 10s}
  - {step: 1, title: It is ordered to FA, at: T0, send: {STM-14: FA}, expect: {STM-15: FA}, within: 10s}
  - {step: 2, at: T0+10s, for_each: {function: [tiu, biu, jd, dmi1]}, if: {$function: open},
     expect: {STM-15: FA, connection: $function}, since: T0, within: 100ms}
