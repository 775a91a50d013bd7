# Only its supplier knows which Specific NTC Data an STM accepts.
format: 1

procedures:
  answer_data_requests:
    title: Give the STM a brake group that it refuses, and then one that it accepts
    steps:
      - send: {STM-180: {data: [{NID_DATA: 1, X_VALUE: "7"}]}}
        expect: {STM-179: {data: [{NID_DATA: 1}]}}
        within: 10s
        clause: 035/10.7.4.8b
      - {wait: 1s, send: {STM-180: {data: [{NID_DATA: 1, X_VALUE: "2"}]}}}
