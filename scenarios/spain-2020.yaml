name: Spain 2020
description: What did the lockdown of 14 March do to hospital admissions and deaths?
model: sepaihrd

start: 2020-03-01
end: 2020-12-31
run_up: 20          # the first cases are placed 20 days before 1 March
initial: {E: 250.6} # fitted

# The lockdown is in the script. Try: --set inputs.strength=0.7
scripts: [spain-2020.groovy]
inputs:
  strength: 0.8269  # fitted: the share of transmission that the lockdown removed
  factor: 1         # the variants multiply that share by this,
  delay: 0          # and move its first day by this
  k_H: 0.1111       # fitted: the overdispersion of admissions,
  k_ICU: 0.1364     # of ICU admissions,
  k_D: 0.3118       # and of deaths

variants:
  10% weaker: {inputs.factor: 0.9}
  10% stronger: {inputs.factor: 1.1}
  a week earlier: {inputs.delay: -7}
  a week later: {inputs.delay: 7}

# Source of the population: Google COVID-19 Open Data.
population: {0-29: 14_075_720, 30-59: 20_948_387, 60-79: 9_032_069, 80+: 2_880_884}

# Source of the contacts, the periods and the parameters that are not fitted: the calibration published in
# github.com/adjo0043/Mathematical-Modeling-Of-Infectious-Diseases-V1.
contacts:           # daily contacts of one person of the row's group with each group
  - [1.612500203, 1.657487622, 0.374692837, 0.130639200]
  - [1.078297848, 1.609219102, 0.591647251, 0.199930805]
  - [0.544186524, 1.320829614, 0.841103872, 0.199177412]
  - [0.607128346, 1.428230379, 0.637345158, 0.210901821]

parameters:         # `cordon models sepaihrd` says what each is
  beta:             # fitted: transmissions per contact, apart from the lockdown
    schedule:
      start: 0.4389
      2020-05-03: 0.08398
      2020-05-24: 0.09956
      2020-06-20: 0.1729
      2020-08-31: 0.139
      2020-10-24: 0.1249

  # By age: 0-29, 30-59, 60-79, 80+
  h: [0.005726, 0.01024, 0.03039, 0.05599]    # fitted
  icu: [0.01024, 0.02445, 0.0406, 0.007591]   # fitted
  d_H: [0, 0, 0.02284, 0.1929]                # fitted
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

# Source: Google COVID-19 Open Data (CC BY 4.0), from the Instituto de Salud Carlos III.
# The file has ten-year age bins, which are summed into the four groups.
observations:
  - series: new_H
    noise: negative-binomial
    overdispersion: inputs.k_H
    file: data/ES.csv
    url: https://storage.googleapis.com/covid19-open-data/v3/location/ES.csv
    columns:
      0-29: [new_hospitalized_patients_age_0, new_hospitalized_patients_age_1, new_hospitalized_patients_age_2]
      30-59: [new_hospitalized_patients_age_3, new_hospitalized_patients_age_4, new_hospitalized_patients_age_5]
      60-79: [new_hospitalized_patients_age_6, new_hospitalized_patients_age_7]
      80+: new_hospitalized_patients_age_8
  - series: new_ICU
    noise: negative-binomial
    overdispersion: inputs.k_ICU
    file: data/ES.csv
    columns:
      0-29: [new_intensive_care_patients_age_0, new_intensive_care_patients_age_1, new_intensive_care_patients_age_2]
      30-59: [new_intensive_care_patients_age_3, new_intensive_care_patients_age_4, new_intensive_care_patients_age_5]
      60-79: [new_intensive_care_patients_age_6, new_intensive_care_patients_age_7]
      80+: new_intensive_care_patients_age_8
  - series: new_D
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
  parameters:
    initial.E: [1, 100_000]
    inputs.strength: [0, 1]
    beta.start: [0.01, 2]
    beta.2020-05-03: [0.01, 2]
    beta.2020-05-24: [0.01, 2]
    beta.2020-06-20: [0.01, 2]
    beta.2020-08-31: [0.01, 2]
    beta.2020-10-24: [0.01, 2]
    h.0-29: [0, 1]
    h.30-59: [0, 1]
    h.60-79: [0, 1]
    h.80+: [0, 1]
    icu.0-29: [0, 1]
    icu.30-59: [0, 1]
    icu.60-79: [0, 1]
    icu.80+: [0, 1]
    d_H.0-29: [0, 2]
    d_H.30-59: [0, 2]
    d_H.60-79: [0, 2]
    d_H.80+: [0, 2]
    inputs.k_H: {min: 0, prior: "exponential(1)"}
    inputs.k_ICU: {min: 0, prior: "exponential(1)"}
    inputs.k_D: {min: 0, prior: "exponential(1)"}
