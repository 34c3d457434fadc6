# A seabasis study. Only `locations` is required; the other values shown are the defaults.
format_version: 1
title: Metocean design basis

locations:
  my-site:
    files: [data/*]              # files, folders or globs, relative to this file
    # latitude: 61.0             # picks the point of a grid
    # longitude: 2.0
    # depth_m: 120               # without it, deep water is assumed
    # wind: {height_m: 10, averaging_s: 3600}   # where the files do not say
    # compare:                   # other records of the same place
    #   buoy: {files: [buoy.csv]}

# seasons: {winter: [12, 1, 2], summer: [6, 7, 8]}   # or `months`; {} for none; default four
sectors: 8                       # the first centred on north; or {name: [from, to]}; 0 for none
cross: false                     # true: every season within every sector
sampling_h: [1, 3, 6]
year_starts_in: 7                # a calm month; try 1 in the southern hemisphere
return_periods_yr: [1, 10, 100, 10000]

extremes: {threshold_m: auto, storm_gap_h: 48, floor_m: auto}
bootstrap: {replicates: 1000, level: 0.9, seed: 1}

# Examples of what else a study can hold. docs/config.md lists every key.
# analyses: [ensemble, directional, contours, waves, climate]   # by default, all of them
# project: {client: Example Energy, revision: A, logo: logo.png}
# design: {basis: predictive, sea_state_h: 3, allowance: {hs: 1.04}}
# offshore_wind: {hub_height_m: 150}
# operations: {hs_limits_m: [1.5, 2.5], durations_h: [24, 72]}
# ships:
#   tanker: {preset: aframax, speed_kn: 5}
# routes:
#   coastal: {locations: [my-site, another-site], ship: tanker}
