format: 1
id: extra/link-disconnect
title: An STM sends nothing more on a connection that the on-board has closed
requirements: {stm: [057/5.5.1.5]}
description: >-
  The lab closes the connection to the Juridical Data Function, not finally, and orders a new state. The STM then has a
  report for each connection that is open (SUBSET-035 §9.3.1.4c). It may connect again first. A monitor fails any other
  telegram on the closed connection after 2 s. The case asks for the safety layers, so it is inconclusive on a `link`.
needs: {connections: {includes: jd}, connects_in_hs: {excludes: jd}, closes_in_cs: {excludes: jd}}
start: {stm: CS, mode: FS, level: L1, jd: open}

stm:
  - {step: 1, title: The function disconnects, close: jd, wait: 3s}
  - {step: 2, title: The STM has a new state to report, send: {STM-14: HS}, expect: {STM-15: HS}, within: 10s,
     clause: 035/9.3.1.4c}
  - {step: 3, title: The safety layers are in use, link: restore, wait: 2s}
