# A freight train, known by its brake percentage, slows down for a speed restriction.
#   etcslab curves examples/curves/lambda-train.yaml --svg lambda.svg
format: 1
train:
  model: lambda
  brake_position: freight_P
  brake_percentage: 90 %
  length: 600 m
  max_speed: 100 km/h
  service_brake_command: true
  T_traction_cut_off: 2 s
track:
  gradient:
    0 km: 0 permille
    2.5 km: 4 permille
    4.2 km: -3 permille
target:
  kind: MRSP
  location: 5 km
  speed: 40 km/h
approach:
  # The worst odometer that SUBSET-041 allows: 5 m and 5 %, from a balise group that is placed within 12 m.
  last_balise_group: 3 km
  position_inaccuracy: 17 m
  position_drift: 5 %
