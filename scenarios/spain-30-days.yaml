name: Thirty days for Spain
description: When should a 30-day lockdown have begun, and how hard, to keep ICU beds under capacity?
model: sepaihrd

start: 2020-03-01
end: 2020-06-19
run_up: 20
initial: {E: 250.6}

scripts: [spain-30-days.groovy]
inputs:   # as it began: on 14 March, and about this hard
  day: {value: 13, help: "The lockdown's first day, counted from 1 March"}
  strength: {value: 0.83, help: The share of transmission that it removes}

# cordon optimize scenarios/spain-30-days.yaml
optimize:
  vary:
    inputs.day: {min: 0, max: 30, step: 1}
    inputs.strength: {min: 0.5, max: 1, step: 0.01}
  minimize: inputs.strength         # the mildest that will do; or try total_D
  limits:
    # Spain had about 4,400 critical beds. Source: the Ministry of Health's figures for 2017, as reported by
    # Euro Weekly News on 24 May 2021.
    peak_ICU: {max: 4400}

# cordon sensitivity scenarios/spain-30-days.yaml
sensitivity:
  vary: {inputs.day: [5, 20], inputs.strength: [0.7, 0.9], beta.start: [0.4, 0.47], sigma: [0.25, 0.35]}
  of: [peak_ICU, total_D]

# The rest is from a fit to the data of spain-2020.yaml, which gives the sources, without delays and with constant
# severity. Transmission is back at its first level when the lockdown ends, until it falls on 3 May to what was fitted
# for the weeks after the real one.
population: {0-29: 14_075_720, 30-59: 20_948_387, 60-79: 9_032_069, 80+: 2_880_884}
contacts:
  - [1.612500203, 1.657487622, 0.374692837, 0.130639200]
  - [1.078297848, 1.609219102, 0.591647251, 0.199930805]
  - [0.544186524, 1.320829614, 0.841103872, 0.199177412]
  - [0.607128346, 1.428230379, 0.637345158, 0.210901821]
parameters:
  beta:
    schedule:
      start: 0.4389
      2020-05-03: 0.08398
      2020-05-24: 0.09956
  h: [0.005726, 0.01024, 0.03039, 0.05599]
  icu: [0.01024, 0.02445, 0.0406, 0.007591]
  d_H: [0, 0, 0.02284, 0.1929]
  a: [0.51236466, 0.884853325, 0.818661005, 1.26965912]
  h_infec: [0.8, 0.817481058, 0.810044139, 0.952861707]
  p: [0.6, 0.3, 0.114831498, 0.01]
  d_ICU: [0.0113455929, 0.05, 0.2, 0.4]
  d_community: [7.74166081e-05, 0, 0, 0]
  theta: 0.2
  sigma: 0.3
  gamma_p: 0.5
  gamma_A: 0.25
  gamma_I: 0.244011691
  gamma_H: 0.2
  gamma_ICU: 0.1
