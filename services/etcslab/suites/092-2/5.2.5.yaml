format: 1
id: 092-2/5.2.5
title: A layer refuses a request with a wrong application type
source: SUBSET-092-2 v3.1.0 §5.2.5
requirements: {onboard: [037/7.2.6.3.6]}
deviations:
  - >-
    The source leaves this case to each company. It is written from Pre0 in 037 Tables 22 and 25, with any reason.
include: [_layer.yaml]
onboard:
  setup: [use: idle]
  steps:
    - sa_user: {primitive: Sa-CONN.req, application_type: 255}
      expect: {sa_user: Sa-DISC.ind}
      forbid: {transport: opened}
      within: 5s
