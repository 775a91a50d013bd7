format: 1
id: 074-2/2a.3
title: An STM closes the connection to an on-board whose version is incompatible
source: SUBSET-074-2 v3.1.0, test case 2a.3
include: [_2.yaml]
requirements:
  stm: [035/6.2.1.1, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.1.2, 035/7.1.2.1, 035/7.1.2.3, 035/7.1.2.4, 035/8.2.1.3,
        035/9.2.1.1, 035/9.2.1.2 1, 035/9.3.1.3b, 035/16.2.1.2]
deviations:
  - The ETCS mode SH is left out of the conditions, since no message tells it to the STM.
  - No application data may follow the incompatible version (SUBSET-035 §7.1.2.3), which the source does not check.

variants: {major: [3, 5]}
start: {stm: NP, train: standstill}

messages:
  message_2: {STM-1: {N_VERMAJOR: $major, N_VERMINOR: 0}}

stm:
  - {step: 1, title: The STM is powered and connects, at: T0, power: {stm: on}, expect: stm_version, within: Ts3,
     mark: T0a, clause: 035/8.2.1.3}
  - step: 2
    title: It is sent an incompatible version
    at: T0a+0.5s
    send: message_2
    expect: {closed: control, final: true, within: Ts4}
    forbid: [{STM-181: any}, {STM-13: any}]
    until: end
    clause: 035/7.1.2.4

end: {stm: [PO, FA], control: closed,
      tiu: closed, biu: closed, jd: closed, dmi1: closed, dmi2: closed, dmi3: closed, dmi4: closed}
