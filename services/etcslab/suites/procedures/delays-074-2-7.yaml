# An STM's request is shown, and a button or an acknowledgement is reported, within the 1.5 s of SUBSET-059 §5.2.6 and
# §5.2.7. Ts0 is the lab's own, for the outputs that neither that nor the source gives a limit.
format: 1
delays:
  074-2/7:
    Ts0: {of: onboard, reference: 1s, title: From any other cause to the change of an ETCS symbol or window}
    Ts1a: {of: onboard, reference: 1s, title: From 10 s after an unanswered order other than DA or CCS to the failure message}
    Ts1b: {of: onboard, reference: 1s, title: From 5 s after an unanswered order to DA to the failure message}
    Ts1c: {of: onboard, reference: 1s, title: From the report of FA to the failure message}
    Ts2a: {of: onboard, reference: 1s, title: From 10 s after an unanswered order other than DA or CCS to the order to FA}
    Ts2b: {of: onboard, reference: 1s, title: From 5 s after an unanswered order to DA to the order to FA}
    Ts3a: {of: onboard, reference: 1s, title: From entering or selecting the STM's level to its dial range and moved areas}
    Ts3b: {of: onboard, reference: 1s, title: From acknowledging a trip in the STM's level to its dial range and moved areas}
    Ts3c: {of: onboard, reference: 1s, title: From the active STM's report of FA or a border to level 1 to the ETCS layout}
    Ts3d: {of: onboard, reference: 1s, title: From 5 s after an unanswered order to DA to the ETCS layout}
    Ts4: {of: onboard, reference: 1s, title: From the request for CS in CO to its order}
    Ts5: {of: onboard, reference: 1s, title: From the request for CS in DE to its order}
    Ts6: {of: onboard, reference: 1s, title: From the report of CS to the order to HS by transition B6}
    Ts7: {of: onboard, reference: 1s, title: From the validation of train data to the START flag}
    Ts8: {of: onboard, reference: 1s, title: From the START flag to the train data}
    Ts9: {of: onboard, reference: 1s, title: From the end of the Specific NTC Data Entry to the STOP flag}
    Ts10: {of: onboard, reference: 1s, title: From acknowledging the mode or confirming the level to the order to DA}
    Ts11: {of: onboard, reference: 1s, title: From 2 s after the loss of the DMI channel to the removal of the STM's objects}
    Ts12: {of: onboard, reference: 1s, title: From a reconnection of the DMI channel within 2 s to the removal of the STM's objects}
