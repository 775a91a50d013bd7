# A multiple unit with its own braking models runs downhill to the end of its authority.
#   etcslab curves examples/curves/gamma-train.yaml --svg gamma.svg
format: 1
train:
  model: gamma
  brake_position: passenger_P
  length: 200 m
  max_speed: 200 km/h
  M_rotating_nom: 9 %
  antenna_to_front: 5 m
  service_brake_command: true
  traction_cut_off_interface: true
  T_traction_cut_off: 1 s
  A_brake_emergency: {0 km/h: 1.25 m/s2, 120 km/h: 1.0 m/s2}
  A_brake_service: 0.8 m/s2
  A_brake_normal_service: 0.5 m/s2
  Kdry_rst: 0.8
  Kwet_rst: 0.9
  T_brake_emergency: 2 s
  T_brake_service: 3 s
  special_brakes:
    - without: magnetic_shoe
      A_brake_emergency: {0 km/h: 1.0 m/s2, 120 km/h: 0.85 m/s2}
national_values:
  Q_NVINHSMICPERM: true
track:
  mrsp: 160 km/h
  gradient: {0 m: 0 permille, 2000 m: -10 permille}
target:
  kind: EOA
  location: 5000 m
  svl: 5200 m
  release_speed: calculated
approach:
  last_balise_group: 4700 m
  level: 2
