format: 1
id: 074-2/6e.1
title: A service brake that fails is not backed up when the STM has not asked for it
source: SUBSET-074-2 v3.1.0, test case 6e.1
include: [_6.yaml]
requirements: {onboard: [035/5.3.1.1, 035/11.1.1.3a, 035/11.1.1.4]}
deviations:
  - The brake commands have no limit. That of SUBSET-059 §5.2.5.3 is used, 1 s.
  - Step 4 waits for Ts5 where that is over 1 s, or it would hide the end of the brake indication.
  - >-
    The end condition that the service brake has failed is read from message 2, since the supplier's way to fail it need
    not use the lab's input.
  - >-
    Beyond the source, the service brake has to stay applied until it fails. The emergency brake is forbidden from step
    1 until step 4.

start:
  {stm: DA, mode: SN, level: NTC, biu: open, emergency_brake: false, service_brake: false, brake_indication: false,
   emergency_brake_status: available, service_brake_status: available, stm_isolated: false}

messages:
  message_1: {STM-15: DA, STM-128: {M_BIEB_CMD: keep, M_BISB_CMD: apply}}
  message_2: {STM-136: {M_BIEB_STATUS: available, M_BISB_STATUS: failed}}
  message_3: {STM-15: DA, STM-128: {M_BIEB_CMD: keep, M_BISB_CMD: release}}
  message_4: {STM-15: DA, STM-128: {M_BIEB_CMD: apply, M_BISB_CMD: keep}}

onboard:
  - step: 1
    title: The STM applies the service brake
    at: T0
    send: message_1
    expect:
      - {state: {service_brake: true}, within: 1s, clause: 035/5.3.1.1}
      - {state: {brake_indication: true}, within: Ts3, clause: 026/4.7.2}
    hold: {state: {emergency_brake: false}, until: T0+10s+Ts5, clause: 035/11.1.1.4}
  - {step: 1, title: It stays applied, at: T0+1s, hold: {state: {service_brake: true}}, within: 3.5s,
     clause: 035/5.3.1.1}
  - {step: 2, title: The service brake fails, at: T0+5s, use: fail_service_brake, mark: T1}
  - {step: 2, title: The STM is told, at: T1, expect: message_2, since: T0+5s, within: Ts4, clause: 035/11.1.1.3a}
  - step: 3
    title: The STM releases it
    at: T0+10s
    send: message_3
    expect:
      - {state: {service_brake: false}, within: 1s, clause: 035/5.3.1.1}
      - {state: {brake_indication: false}, within: Ts5, clause: 026/4.7.2}
  - step: 4
    title: The STM applies the emergency brake
    at: T0+10s+max(1s, Ts5)
    send: message_4
    expect:
      - {state: {emergency_brake: true}, within: 1s, clause: 035/5.3.1.1}
      - {state: {brake_indication: true}, within: Ts6, clause: 026/4.7.2}

end:
  {stm: unchanged, mode: unchanged, level: unchanged, train_data: unchanged, biu: unchanged, emergency_brake: true,
   service_brake: unchanged, emergency_brake_status: unchanged, stm_isolated: unchanged}
