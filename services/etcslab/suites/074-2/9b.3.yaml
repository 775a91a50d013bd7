format: 1
id: 074-2/9b.3
title: The train is braked when the active STM reports PO
source: SUBSET-074-2 v3.1.0, test case 9b.3
requirements: {onboard: [035/10.3.3.4, 035/10.3.3.8]}
deviations:
  - >-
    The source sends the report on the standing connection and ends in PO. By SUBSET-035 §10.3.2.4, PO is accepted only
    from an STM that connects (A1), and leads to FA otherwise (B16). Both ways are run. On the standing connection the
    STM may end in either state, and a failure message is acknowledged first, as in 9b.2.
  - On a new connection the disconnection alone would bring the brake and the message, so both must also last for 5 s.
  - >-
    A DMI may show that the STM is not available before its failure is acknowledged (SUBSET-035 §10.3.3.8). So the
    message counts from step 1 on, and has to be there at the end.

variants: {connection: [standing, new]}
needs: {installed_stms: {includes: $X}}
start: {stm: DA, mode: SN, level: NTC, cab: A, emergency_brake: false, stm_isolated: false}

messages:
  message_1: {STM-15: PO}

onboard:
  - when: {connection: standing}
    steps:
      - {step: 1, title: The STM reports PO, at: T0, send: message_1, expect: {state: {emergency_brake: true}},
         within: 5s, clause: 035/10.3.3.4}
      - {step: 1, at: T0, expect: {state: {shows: {kind: [stm_not_available, stm_failed], stm: $X}}},
         within: "max(Ts0, Ts2)", clause: 035/10.3.3.8}
      - {step: 1, if: {shows: {kind: stm_failed, stm: $X}}, driver: acknowledge}
      - {step: 1, title: It is shown as not available, expect: {appears: {kind: stm_not_available, stm: $X}},
         since: T0, within: Ts4, clause: 035/10.3.3.8}
  - when: {connection: new}
    steps:
      - step: 1
        title: The STM connects anew and reports PO
        at: T0
        close: control
        send: {message: connection_request, with: {state: PO}}
        expect:
          - {state: {emergency_brake: true}, within: 5s, clause: 035/10.3.3.4}
          - {state: {shows: {kind: stm_not_available, stm: $X}}, within: Ts2, clause: 035/10.3.3.8}
          - {STM-1: any, within: 5s, clause: 035/10.3.3.7}
      - step: 1
        hold:
          - {state: {emergency_brake: true}, clause: 035/10.3.3.4}
          - {state: {shows: {kind: stm_not_available, stm: $X}}, clause: 035/10.3.3.8}
        within: 5s

end:
  {stm: {depending_on: $connection, new: PO, standing: [PO, FA]}, mode: unchanged, level: unchanged, cab: unchanged,
   shows: {kind: stm_not_available, stm: $X}, stm_isolated: unchanged}
