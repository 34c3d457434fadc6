# The demo: three synthetic locations, made by a rule. None of it is real data.
format_version: 1
title: Demo design basis (synthetic data)

locations:
  ocean:
    synthetic: {name: ocean}
    depth_m: 300
    compare:
      buoy: {synthetic: {name: ocean-buoy}}   # a gappy, noisy measurement of the same sea
  shelf:
    synthetic: {name: shelf}
    depth_m: 70
    forecasts: {synthetic: true}              # an archive made from this record by a rule
  coast:
    synthetic: {name: coast}                  # also has water level and current
    depth_m: 18
    water_level: {datum: station datum}
    current: {depth_m: 3}

# Fewer cells than the defaults, to keep the demo short.
seasons: {winter: [10, 11, 12, 1, 2, 3], summer: [4, 5, 6, 7, 8, 9]}
sectors: 4

operations:
  hs_limits_m: [1.5, 2.5]
  durations_h: [24, 48, 72]
  sequences:
    cable lay:
      - {name: transit, duration_h: 10, hs_limit_m: 4}
      - {name: pull-in, duration_h: 18, hs_limit_m: 2, wind_limit_ms: 12}
      - {name: lay, duration_h: 96, hs_limit_m: 3, interruptible: true}

ships:
  aframax: {preset: aframax, metacentric_height_m: 5}
routes:
  inbound: {locations: [ocean, shelf, coast], ship: aframax}   # a day in each
