format: 1
id: 074-2/6g.1
title: The loss of the active STM brakes the train until the STM is back in DA
source: SUBSET-074-2 v3.1.0, test case 6g.1
requirements: {onboard: [035/10.3.3.4, 035/10.3.3.6a, 035/10.3.3.8]}
deviations:
  - Beyond the source, the brake and the message have to be still there when the STM connects again.

needs: {installed_stms: {includes: $X}}
start: {stm: DA, mode: SN, level: NTC, emergency_brake: false, stm_isolated: false}

messages:
  message_1: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}, STM-15: DA}

onboard:
  - step: 1
    title: The control connection is cut
    at: T0
    link: {kind: cut, connection: control}
    expect:
      - {state: {emergency_brake: true}, within: Ts12, clause: 035/10.3.3.4}
      - {appears: {kind: stm_not_available, stm: $X}, within: Ts13, clause: 035/10.3.3.8}
  - step: 2
    title: Both last until the STM is back
    at: T1 = T0+max(Ts12, Ts13)
    hold: {state: {emergency_brake: true, shows: {kind: stm_not_available, stm: $X}}}
    within: 0s
  # The STM cannot notice the cut where the on-board announces no idle time-out, or a long one, 057 §5.2.1.3.
  - {step: 2, title: The STM gives the old connection up, at: T1, if: {control: open}, close: control}
  - step: 2
    title: The STM connects again
    at: T1
    link: {kind: restore, connection: control}
    send: message_1
    expect:
      - {state: {emergency_brake: false}, within: Ts14, clause: 035/10.3.3.6a}
      - {disappears: {kind: stm_not_available, stm: $X}, within: Ts15, clause: 035/10.3.3.8}

end: {stm: unchanged, mode: unchanged, level: unchanged, train: standstill, stm_isolated: unchanged}
