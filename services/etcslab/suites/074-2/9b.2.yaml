format: 1
id: 074-2/9b.2
title: The failure of the active STM brakes the train until the desk is closed
source: SUBSET-074-2 v3.1.0, test case 9b.2
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A17, 035/10.3.3.4, 035/10.3.3.6d, 035/10.3.3.8, 035/10.14.1.1]
deviations:
  - The emergency brake slows the lab's train by itself, so it may have stopped before step 2.
  - The displayed speed may differ from 18 km/h by the accuracy of SUBSET-041 §5.3.1.2.
  - >-
    A DMI may show that the STM is not available before its failure is acknowledged (SUBSET-035 §10.3.3.8). So the
    message counts from step 1 on, and has to be there at step 4.
  - Step 4 waits for Ts4 where that is over 5 s. Beyond the source, the brake has to stay until then.

needs: {installed_stms: {includes: $X}}
start:
  {stm: DA, mode: SN, level: NTC, train: moving, speed: {min: 16, max: 20}, dmi: open, cab: A,
   emergency_brake: false, stm_isolated: false}

messages:
  message_1: {STM-15: FA}

onboard:
  setup: [{use: prepare, with: {x: DA, train: moving, speed: 18, dmi: open}}]
  steps:
    - step: 1
      title: The STM reports FA
      at: T0
      send: message_1
      expect:
        - {appears: {kind: stm_failed, stm: $X}, within: Ts0, clause: 035/10.14.1.1}
        - {state: {emergency_brake: true}, within: 5s, mark: T1, clause: 035/10.3.3.4}
    - {step: 1, title: The brake stays on, at: T1, hold: {state: {emergency_brake: true}}, until: T4,
       clause: 035/10.3.3.6}
    - {step: 2, title: The train stops, at: T2 = T1+5s, drive: {speed: 0 km/h, acceleration: 1 m/s2}}
    - {step: 3, title: The driver acknowledges the failure, at: T3 = T0+10s, driver: acknowledge,
       expect: {appears: {kind: stm_not_available, stm: $X}}, since: T0, within: Ts4, clause: 035/10.3.3.8}
    - {step: 3, title: The message is still shown, at: "T4 = T3+max(5s, Ts4)",
       hold: {state: {shows: {kind: stm_not_available, stm: $X}}}, within: 0s, clause: 035/10.3.3.8}
    - {step: 4, title: The desk is closed, at: T4, inputs: {cab: none},
       expect: {state: {emergency_brake: false}}, within: Ts1, clause: 035/10.3.3.6d}

end: {stm: FA, mode: SB, level: NTC, train: standstill, cab: none, stm_isolated: unchanged}
