format: 1
id: 074-2/6e.2
title: A service brake that fails is backed up by the emergency brake when the STM has asked for it
source: SUBSET-074-2 v3.1.0, test case 6e.2
include: [_6.yaml]
requirements: {onboard: [035/5.3.1.1, 035/11.1.1.3a, 035/11.1.1.4]}
deviations:
  - The brake command has no limit. That of SUBSET-059 §5.2.5.3 is used, 1 s.
  - The DMI has one indication for both brakes, so step 2 can only check that it is still shown.
  - >-
    The source lists SUBSET-035 §11.1.1.3a and ends with the status Fail, but no step checks it. Step 2 expects it as
    6e.1 does.
  - Beyond the source, the emergency brake is forbidden until the service brake fails.

start:
  {stm: DA, mode: SN, level: NTC, biu: open, emergency_brake: false, service_brake: false, brake_indication: false,
   emergency_brake_status: available, service_brake_status: available, stm_isolated: false}

messages:
  message_1: {STM-15: DA, STM-128: {M_BIEB_CMD: keep, M_BISB_CMD: apply_or_emergency}}

onboard:
  - step: 1
    title: The STM applies the service brake
    at: T0
    send: message_1
    expect:
      - {state: {service_brake: true}, within: 1s, clause: 035/5.3.1.1}
      - {state: {brake_indication: true}, within: Ts3, clause: 026/4.7.2}
    hold: {state: {emergency_brake: false}, within: 4.5s, clause: 035/11.1.1.4}
  - {step: 2, title: The service brake fails, at: T0+5s, use: fail_service_brake, mark: T1}
  - step: 2
    title: The emergency brake takes its place
    at: T1
    since: T0+5s
    expect:
      - {state: {emergency_brake: true}, within: Ts7, clause: 035/11.1.1.4}
      - {state: {emergency_brake: true, brake_indication: true}, within: Ts8, clause: 026/4.7.2}
      - {STM-136: {M_BIEB_STATUS: available, M_BISB_STATUS: failed}, within: Ts4, clause: 035/11.1.1.3a}

end:
  {stm: unchanged, mode: unchanged, level: unchanged, train: standstill, train_data: unchanged, cab: unchanged,
   biu: unchanged, emergency_brake: true, service_brake: true, brake_indication: true,
   emergency_brake_status: unchanged, stm_isolated: unchanged}
