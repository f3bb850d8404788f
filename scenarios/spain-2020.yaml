name: Spain 2020
description: What did the lockdown of 14 March do to hospital admissions and deaths?
model: sepaihrd

start: 2020-03-01
end: 2020-12-31
run_up: 20          # the first cases are placed 20 days before 1 March
initial: {E: 764.6} # fitted

# The lockdown is in the first script. Try: --set inputs.strength=0.7
scripts: [spain-2020.groovy, spain-severity.groovy]
inputs:
  strength: {value: 0.8652, min: 0, max: 1, help: "Fitted: the share of transmission that the lockdown removed"}
  factor: {value: 1, min: 0.5, max: 1.15, help: A variant multiplies that share by this}
  delay: {value: 0, min: -13, max: 21, step: 1, unit: days, help: A variant moves the lockdown's first day by this}

  # Fitted: how late the counts are
  late_H: {value: 4.097, unit: days, help: From an admission to its count}
  late_D: {value: 13.99, unit: days, help: From a death in the model to its count}
  spread_D: {value: 14.08, unit: days, help: The standard deviation of that delay}

  # Fitted: how much more than Poisson the counts scatter
  k_H: {value: 0.01031, max: 0.1, help: "The overdispersion of admissions, at ages 30 to 79"}
  k_H_ends: {value: 0.01837, max: 0.1, help: The same for the youngest and the oldest}
  k_ICU: {value: 0.01307, max: 0.1, help: The overdispersion of ICU admissions}
  k_D: {value: 0.008672, max: 0.1, help: The overdispersion of deaths}

  # Fitted: the factors in spain-severity.groovy. Their dates were chosen from the residuals.
  admit_0: {schedule: {start: 1, 2020-03-11: 0.3609, 2020-04-01: 0.5665, 2020-04-20: 1.468, 2020-09-01: 0.8515, 2020-10-15: 0.6402}}
  admit_30: {schedule: {start: 1, 2020-07-01: 1.484, 2020-09-01: 1.259}}
  admit_60: {schedule: {start: 1, 2020-04-05: 0.6922, 2020-07-01: 0.7013, 2020-08-22: 0.9907, 2020-09-25: 1.132, 2020-11-05: 1.327}}
  admit_80: {schedule: {start: 1, 2020-04-05: 2.656, 2020-05-10: 1.226, 2020-09-25: 1.581, 2020-11-05: 2.101}}
  intensive: {schedule: {start: 1, 2020-03-28: 0.7666, 2020-05-03: 0.9772}}
  die: {schedule: {start: 1, 2020-03-14: 2.674, 2020-03-28: 0.5765, 2020-05-03: 0.4233, 2020-08-01: 0.6483}}
  die_60: {schedule: {start: 1, 2020-10-17: 1.916}}
  die_80: {schedule: {start: 1, 2020-03-23: 3.136, 2020-04-15: 0.673, 2020-07-15: 1.683, 2020-10-15: 3.065, 2020-11-05: 2.037}}

variants:
  10% weaker: {inputs.factor: 0.9}
  10% stronger: {inputs.factor: 1.1}
  a week earlier: {inputs.delay: -7}
  a week later: {inputs.delay: 7}

# Source of the population: Google COVID-19 Open Data.
population: {0-29: 14_075_720, 30-59: 20_948_387, 60-79: 9_032_069, 80+: 2_880_884}

# Source of the contacts, and of the parameters that are not fitted: the calibration published in
# github.com/adjo0043/Mathematical-Modeling-Of-Infectious-Diseases-V1.
contacts:           # daily contacts of one person of the row's group with each group
  - [1.612500203, 1.657487622, 0.374692837, 0.130639200]
  - [1.078297848, 1.609219102, 0.591647251, 0.199930805]
  - [0.544186524, 1.320829614, 0.841103872, 0.199177412]
  - [0.607128346, 1.428230379, 0.637345158, 0.210901821]

parameters:         # `cordon models sepaihrd` says what each is
  beta:             # fitted: transmissions per contact, apart from the lockdown
    schedule:
      start: 0.3995
      2020-03-28: 0.4847
      2020-05-03: 0.1013
      2020-06-20: 0.1868
      2020-08-10: 0.1462
      2020-09-15: 0.1205
      2020-10-05: 0.1802
      2020-10-24: 0.1
      2020-11-25: 0.1448

  # By age: 0-29, 30-59, 60-79, 80+
  h: [0.007159, 0.009568, 0.03641, 0.04218]    # fitted
  icu: [0.01347, 0.02431, 0.03861, 0.007537]  # fitted
  d_H: [0, 0, 0.02086, 0.1275]               # the last two are fitted
  a: [0.51236466, 0.884853325, 0.818661005, 1.26965912]
  h_infec: [0.8, 0.817481058, 0.810044139, 0.952861707]
  p: [0.6, 0.3, 0.114831498, 0.01]
  d_ICU: [0.0113455929, 0.07197, 0.2, 0.4]   # the second is fitted
  d_community: [3.246e-05, 0, 0, 0]          # the first is fitted

  theta: 0.2
  sigma: 0.3
  gamma_p: 0.5
  gamma_A: 0.25
  gamma_I: 0.244011691
  gamma_H: 0.2
  gamma_ICU: 0.1

# Source: Google COVID-19 Open Data (CC BY 4.0), from the Instituto de Salud Carlos III.
# The file has ten-year age bins, which are summed into the four groups.
# The weights of the weekdays are their shares of the year's counts.
observations:
  - series: new_H
    delay: {mean: inputs.late_H, sd: 3}
    weekdays: [1.07, 1.11, 1.09, 1.07, 1.06, 0.85, 0.76]
    noise: negative-binomial
    overdispersion: inputs.k_H
    file: data/ES.csv
    url: https://storage.googleapis.com/covid19-open-data/v3/location/ES.csv
    columns:
      30-59: [new_hospitalized_patients_age_3, new_hospitalized_patients_age_4, new_hospitalized_patients_age_5]
      60-79: [new_hospitalized_patients_age_6, new_hospitalized_patients_age_7]
  - series: new_H
    delay: {mean: inputs.late_H, sd: 3}
    weekdays: [1.07, 1.11, 1.09, 1.07, 1.06, 0.85, 0.76]
    noise: negative-binomial
    overdispersion: inputs.k_H_ends
    file: data/ES.csv
    columns:
      0-29: [new_hospitalized_patients_age_0, new_hospitalized_patients_age_1, new_hospitalized_patients_age_2]
      80+: new_hospitalized_patients_age_8
  - series: new_ICU
    weekdays: [1.06, 1.06, 1.07, 1.04, 1.01, 0.87, 0.89]
    noise: negative-binomial
    overdispersion: inputs.k_ICU
    file: data/ES.csv
    columns:
      0-29: [new_intensive_care_patients_age_0, new_intensive_care_patients_age_1, new_intensive_care_patients_age_2]
      30-59: [new_intensive_care_patients_age_3, new_intensive_care_patients_age_4, new_intensive_care_patients_age_5]
      60-79: [new_intensive_care_patients_age_6, new_intensive_care_patients_age_7]
      80+: new_intensive_care_patients_age_8
  - series: new_D
    delay: {mean: inputs.late_D, sd: inputs.spread_D}
    noise: negative-binomial
    overdispersion: inputs.k_D
    file: data/ES.csv
    columns:
      0-29: [new_deceased_age_0, new_deceased_age_1, new_deceased_age_2]
      30-59: [new_deceased_age_3, new_deceased_age_4, new_deceased_age_5]
      60-79: [new_deceased_age_6, new_deceased_age_7]
      80+: new_deceased_age_8

  # Source: ENE-COVID, by immunoassay (Pollán et al., Lancet 2020).
  - series: cum_infections
    survey: {date: 2020-05-04, share: 0.046, low: 0.043, high: 0.050}

# cordon fit scenarios/spain-2020.yaml --download
# The values above that are marked "fitted" are its best ones, rounded.
fit:
  warmup: 12_000    # left to itself, the sampler takes much longer over so many values
  draws: 500
  parameters:
    initial.E: [1, 100_000]
    inputs.strength: [0, 1]
    beta.start: [0.01, 2]
    beta.2020-03-28: [0.01, 2]
    beta.2020-05-03: [0.01, 2]
    beta.2020-06-20: [0.01, 2]
    beta.2020-08-10: [0.01, 2]
    beta.2020-09-15: [0.01, 2]
    beta.2020-10-05: [0.01, 2]
    beta.2020-10-24: [0.01, 2]
    beta.2020-11-25: [0.01, 2]
    h.0-29: [0, 1]
    h.30-59: [0, 1]
    h.60-79: [0, 1]
    h.80+: [0, 1]
    icu.0-29: [0, 1]
    icu.30-59: [0, 1]
    icu.60-79: [0, 1]
    icu.80+: [0, 1]
    d_H.60-79: [0, 2]
    d_H.80+: [0, 2]
    d_ICU.30-59: [0, 2]
    d_community.0-29: [0, 0.01]
    inputs.late_H: [0.5, 20]
    inputs.late_D: [1, 30]
    inputs.spread_D: [1, 30]
    inputs.k_H: {min: 0, prior: "exponential(1)"}
    inputs.k_H_ends: {min: 0, prior: "exponential(1)"}
    inputs.k_ICU: {min: 0, prior: "exponential(1)"}
    inputs.k_D: {min: 0, prior: "exponential(1)"}
    inputs.admit_0.2020-03-11: {prior: "lognormal(0, 1)"}
    inputs.admit_0.2020-04-01: {prior: "lognormal(0, 1)"}
    inputs.admit_0.2020-04-20: {prior: "lognormal(0, 1)"}
    inputs.admit_0.2020-09-01: {prior: "lognormal(0, 1)"}
    inputs.admit_0.2020-10-15: {prior: "lognormal(0, 1)"}
    inputs.admit_30.2020-07-01: {prior: "lognormal(0, 1)"}
    inputs.admit_30.2020-09-01: {prior: "lognormal(0, 1)"}
    inputs.admit_60.2020-04-05: {prior: "lognormal(0, 1)"}
    inputs.admit_60.2020-07-01: {prior: "lognormal(0, 1)"}
    inputs.admit_60.2020-08-22: {prior: "lognormal(0, 1)"}
    inputs.admit_60.2020-09-25: {prior: "lognormal(0, 1)"}
    inputs.admit_60.2020-11-05: {prior: "lognormal(0, 1)"}
    inputs.admit_80.2020-04-05: {prior: "lognormal(0, 1)"}
    inputs.admit_80.2020-05-10: {prior: "lognormal(0, 1)"}
    inputs.admit_80.2020-09-25: {prior: "lognormal(0, 1)"}
    inputs.admit_80.2020-11-05: {prior: "lognormal(0, 1)"}
    inputs.intensive.2020-03-28: {prior: "lognormal(0, 1)"}
    inputs.intensive.2020-05-03: {prior: "lognormal(0, 1)"}
    inputs.die.2020-03-14: {prior: "lognormal(0, 1)"}
    inputs.die.2020-03-28: {prior: "lognormal(0, 1)"}
    inputs.die.2020-05-03: {prior: "lognormal(0, 1)"}
    inputs.die.2020-08-01: {prior: "lognormal(0, 1)"}
    inputs.die_60.2020-10-17: {prior: "lognormal(0, 1)"}
    inputs.die_80.2020-03-23: {prior: "lognormal(0, 1)"}
    inputs.die_80.2020-04-15: {prior: "lognormal(0, 1)"}
    inputs.die_80.2020-07-15: {prior: "lognormal(0, 1)"}
    inputs.die_80.2020-10-15: {prior: "lognormal(0, 1)"}
    inputs.die_80.2020-11-05: {prior: "lognormal(0, 1)"}
