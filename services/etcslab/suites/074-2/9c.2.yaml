format: 1
id: 074-2/9c.2
title: A final disconnection of the active STM is shown as a failure, and brakes the train
source: SUBSET-074-2 v3.1.0, test case 9c.2
requirements:
  onboard: [035/4.1.1.4, 035/10.3.2.2, 035/10.3.2.4 H16, 035/10.3.3.4, 035/10.3.3.8, 035/10.14.1.1]
deviations:
  - With the connection closed, the bus cannot show that the STM ends in FA. The failure message of step 1 stands for it.
  - >-
    A DMI may show that the STM is not available before its failure is acknowledged (SUBSET-035 §10.3.3.8). So the
    message counts from step 1 on, and has to be there at the end.

needs: {installed_stms: {includes: $X}}
start: {stm: DA, mode: SN, level: NTC, cab: A, emergency_brake: false, stm_isolated: false}

onboard:
  - step: 1
    title: The STM disconnects finally
    at: T0
    close: {connection: control, final: true}
    expect:
      - {appears: {kind: stm_failed, stm: $X}, within: Ts0, clause: 035/10.3.2.4 H16}
      - {state: {emergency_brake: true}, within: 5s, clause: 035/10.3.3.4}
  - {step: 2, title: The driver acknowledges the failure, at: T1 = T0+10s, driver: acknowledge,
     expect: {appears: {kind: stm_not_available, stm: $X}}, since: T0, within: Ts4, clause: 035/10.3.3.8}

end:
  {control: closed, shows: {kind: stm_not_available, stm: $X}, mode: unchanged, level: unchanged, cab: unchanged,
   stm_isolated: unchanged}
