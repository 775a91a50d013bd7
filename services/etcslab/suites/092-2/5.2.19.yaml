format: 1
id: 092-2/5.2.19
title: An initiator's user revokes its request during the authentication
source: SUBSET-092-2 v3.1.0 §5.2.19, test case 17
requirements: {onboard: [037/7.2.6.3.7]}
deviations:
  - >-
    Before AU3 the source demands a DI, as 037 §7.2.4.4.1 does. But note 1 of 037 Table 25 says that the release has
    none in state WFTC. So a release without DI passes too.
  - >-
    The AU2 or AR that may cross the release is not sent, since the release has ended the TCP connection that would
    carry it.
include: [_layer.yaml]
variants: {revoked: [before_au3, after_au3]}
onboard:
  setup: [use: idle, use: wait_for_au2]
  steps:
    - {when: {revoked: after_au3}, sa_peer: AU2, expect: {sa_pdu: AU3}, within: 5s, preparatory: true}
    - sa_user: {primitive: Sa-DISC.req, sub_reason: 17}
      expect:
        depending_on: $revoked
        before_au3: {transport: released, reason: 0, sub_reason: 17}
        after_au3: {sa_pdu: DI, reason: 0, sub_reason: 17}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
