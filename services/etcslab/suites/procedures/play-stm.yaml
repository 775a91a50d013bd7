# The lab plays an STM against an on-board, by SUBSET-035 §7 to §10.
format: 1

messages:
  version:
    STM-1: {N_VERMAJOR: {depending_on: $baseline, 2: 3, 3: 4}, N_VERMINOR: 0}
  connection_request:
    parameters: {state: current}
    STM-1: {N_VERMAJOR: {depending_on: $baseline, 2: 3, 3: 4}, N_VERMINOR: 0}
    STM-15: $state
  end_of_data_entry:
    STM-15: current
    STM-179: {depending_on: $baseline, 2: {Q_DRIVERINT: 0, Q_FOLLOWING: 0, data: []}, 3: {Q_FOLLOWING: 0, data: []}}
  data_request:
    STM-15: current
    STM-179: {Q_FOLLOWING: 0, data: [{NID_DATA: 1, X_CAPTION: Brake group, X_VALUE: "1"}]}

procedures:
  connect_stm:
    title: Power the STM, and connect it to the STM Control Function
    parameters: {needs_data: 0}
    steps:
      - power: {stm: on}
        send: {message: connection_request, with: {state: PO}}
        expect: [{STM-1: {N_VERMAJOR: {depending_on: $baseline, 2: 3, 3: 4}}}, {STM-5: any}]
        within: 10s
        clause: 035/7.1.2.2b
      - send: {STM-15: PO, STM-181: $needs_data}

  connect_function:
    title: Connect the STM to another function
    parameters: {function: }
    steps:
      - send: {message: connection_request, connection: $function}
        expect: {STM-1: {N_VERMAJOR: {depending_on: $baseline, 2: 3, 3: 4}}, connection: $function}
        within: 10s
        clause: 035/7.1.2.2b

  request_state:
    title: Ask for a state, and report it once it is ordered
    parameters: {state: }
    steps:
      - {send: {STM-15: current, STM-13: $state}, expect: {STM-14: $state}, within: 10s, clause: 035/10.3.2.6}
      - send: {STM-15: $state}

  obey_orders:
    title: From now on, the STM reports each state that it is ordered to
    steps:
      - for_each: {order: [CO, DE, CS, CCS, HS, DA]}
        whenever:
          name: obey_${order}_$stm
          on: {STM-14: $order}
          send: {STM-15: {depending_on: $order, CCS: CS, otherwise: $order}}
          after: 200ms

  stop_obeying:
    title: The STM no longer answers orders by itself
    steps:
      - for_each: {order: [CO, DE, CS, CCS, HS, DA]}
        stop: obey_${order}_$stm

  need_no_data:
    title: From now on, the STM ends each data entry at once
    steps:
      - whenever: {name: no_data_$stm, on: {STM-175: any}, send: end_of_data_entry, after: 200ms}

  permit_stm_test:
    # 035 §10.9.1.2.1 leaves the condition to the supplier. A lab file may replace this procedure.
    title: Put the on-board in the condition to permit the STM's test
    supplier: true
    steps:
      - if: {offers: permit_stm_test}
        driver: permit_stm_test
