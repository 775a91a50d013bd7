format: 1
id: extra/link-authentication
title: A wrong or missing authentication ends the connection finally
include: [_link.yaml]
requirements:
  onboard: [057/5.2.5.8.3]
  stm: [057/5.2.5.8.3, 057/5.2.5.5]
description: >-
  SUBSET-057 §7.2.1.1 only estimates the acknowledgement time-out at 5 s, so 8 s are allowed. An STM's application may
  give up sooner. A monitor holds an STM to those 8 s, and sees that it does not ask again after a final disconnection.

variants: {safety_level: [4, 2], authentication: [wrong, missing]}

onboard:
  start: {stm: NP, mode: SB, level: L1}
  steps:
    - step: 1
      title: The STM's authentication is spoilt
      power: {stm: on}
      link:
        depending_on: $authentication
        wrong: {kind: forge, bit: 7, telegram: authentication}
        missing: {kind: cut, telegram: authentication, towards: onboard}
      open: {connection: control, safety_level: $safety_level}
      expect: {closed: control, final: true, reason: authentication_error}
      within: {depending_on: $authentication, wrong: 3s, missing: 8s}
      clause: 057/5.2.5.8.3

stm:
  needs: {safety_level: $safety_level}
  start: {stm: PO}  # The lab then knows its address.
  steps:
    - {step: 1, use: switch_stm_off}
    - step: 2
      title: The on-board's acknowledgement is spoilt
      link:
        depending_on: $authentication
        wrong: {kind: forge, bit: 7, telegram: authentication_acknowledgement}
        missing: {kind: cut, telegram: authentication_acknowledgement, towards: stm}
      power: {stm: on}
      expect:
        closed: control
        reason:
          depending_on: $authentication
          wrong: authentication_error
          missing: [authentication_error, requested, application]
      forbid: {STM-1: any, until: T1}
      within: 190s
      clause: 057/5.2.5.8.3
    - {step: 3, wait: 15s, mark: T1}
