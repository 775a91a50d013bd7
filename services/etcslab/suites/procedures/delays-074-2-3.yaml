# Ts13, Ts14 and Ts19 are in the standard's table, but no case uses them.
format: 1
delays:
  074-2/3:
    Ts3: {of: onboard, reference: 1s, title: From an announcement to the display of a target speed of 0}
    Ts4: {of: onboard, reference: 1s, title: From an STM max speed to its display}
    Ts5: {of: onboard, reference: 1s, title: From an STM system speed to its display}
    Ts8: {of: onboard, reference: 1s, title: From packet 44 in a balise to the airgap message for the STM}
    Ts9: {of: onboard, reference: 1s, title: From an announcement or a change of mode to the state order}
    Ts10: {of: onboard, reference: 1s, title: From a connection to the TIU to its status and configuration}
    Ts11: {of: onboard, reference: 1s, title: From a connection to the BIU to its status and parameters}
    Ts15: {of: stm, reference: 1s, title: From an illegal order to the report of FA}
    Ts18: {of: onboard, reference: 1s, title: From the isolation of an STM to the release of the brake}
    Ts20: {of: onboard, reference: 1s, title: From the report of DA after the driver left the level to the order to CS}
    Ts21: {of: onboard, reference: 1s, title: From the order to a level NTC to the message that its STM is not available}
    Ts22: {of: onboard, reference: 1s, title: From the acknowledgement of a failure to the message that the STM is not available}
    Ts23: {of: onboard, reference: 1s, title: From the failure of an STM to its display}
    Ts24: {of: onboard, reference: 3s, title: From an STM max speed to the service brake}
    Ts25: {of: onboard, reference: 1s, title: From an STM system speed to the service brake}
