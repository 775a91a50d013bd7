# A whole bench on one machine. Start the equipment, then run cases against it:
#   etcslab device onboard --lab rehearsal.yaml
#   etcslab run 074-2/8a.1 --lab rehearsal.yaml
format: 1
name: Rehearsal on loopback

onboard:
  equipment: real
  name: etcslab device onboard
  options: {interface_k: guaranteed, ker_stms: [8]}
  bus: {driver: tcp, connect: 5020}
  adaptor: {sim: 5101, tiu1: 5111, tiu2: 5112, tiu4: 5114, odo: 5160, cmd: 5170, tda: 5180, jri: 5190}
  dmi: {driver: tcp, connect: 5201}
  balise: {driver: tcp, connect: 5202}
  loop: {driver: tcp, connect: 5203}
  radio: {driver: tcp, connect: 5204}
  switches: {driver: tcp, connect: 5205}

stm:
  equipment: real
  name: etcslab device stm
  bus: {driver: tcp, connect: 5021}
  power: {driver: tcp, connect: 5301}
  national: {driver: tcp, connect: 5302}

delays:
  074-2/8: {Ts1: 1s, Ts2: 1s, Ts3: 1s}
  074-2/11: {Ts1: 2s, Ts2: 1s, Ts3: 1s, Ts4: 1s, Ts5: 5s}

uncertainty: 20ms
