# Spain under the parameters that were first published, with Poisson noise: the yardstick of the benchmarks.
model: sepaihrd

start: 2020-03-01
end: 2020-12-31
run_up: 20          # the first cases are placed 20 days before 1 March
initial: {E: 50}

# Source of the population: Google COVID-19 Open Data.
population: {0-29: 14_075_720, 30-59: 20_948_387, 60-79: 9_032_069, 80+: 2_880_884}

# Source of the contacts and the parameters: the calibration published in
# github.com/adjo0043/Mathematical-Modeling-Of-Infectious-Diseases-V1.
contacts:           # daily contacts of one person of the row's group with each group
  - [1.612500203, 1.657487622, 0.374692837, 0.130639200]
  - [1.078297848, 1.609219102, 0.591647251, 0.199930805]
  - [0.544186524, 1.320829614, 0.841103872, 0.199177412]
  - [0.607128346, 1.428230379, 0.637345158, 0.210901821]

parameters:
  beta:             # transmissions per contact
    schedule:
      start: 0.462524776
      2020-03-14: 0.295999272
      2020-05-03: 0.0924875113
      2020-05-24: 0.59217989
      2020-06-20: 0.259946418
      2020-08-31: 0.703679284
      2020-10-24: 0.570839916
  kappa:            # the lockdown, and the measures after it
    schedule:
      start: 1
      2020-03-14: 0.2
      2020-05-03: 0.391774139
      2020-05-24: 0.218155752
      2020-06-20: 0.627138468
      2020-08-31: 0.2
      2020-10-24: 0.207646978

  # By age: 0-29, 30-59, 60-79, 80+. `cordon models sepaihrd` says what each is.
  a: [0.51236466, 0.884853325, 0.818661005, 1.26965912]
  h_infec: [0.8, 0.817481058, 0.810044139, 0.952861707]
  p: [0.6, 0.3, 0.114831498, 0.01]
  h: [0.01, 0.0386022462, 0.22, 0.3]
  icu: [0.0219928041, 0.02, 0.04, 0.0120928919]
  d_H: [0, 0, 0.1, 0.4]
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
    file: data/ES.csv
    url: https://storage.googleapis.com/covid19-open-data/v3/location/ES.csv
    columns:
      0-29: [new_hospitalized_patients_age_0, new_hospitalized_patients_age_1, new_hospitalized_patients_age_2]
      30-59: [new_hospitalized_patients_age_3, new_hospitalized_patients_age_4, new_hospitalized_patients_age_5]
      60-79: [new_hospitalized_patients_age_6, new_hospitalized_patients_age_7]
      80+: new_hospitalized_patients_age_8
  - series: new_ICU
    file: data/ES.csv
    columns:
      0-29: [new_intensive_care_patients_age_0, new_intensive_care_patients_age_1, new_intensive_care_patients_age_2]
      30-59: [new_intensive_care_patients_age_3, new_intensive_care_patients_age_4, new_intensive_care_patients_age_5]
      60-79: [new_intensive_care_patients_age_6, new_intensive_care_patients_age_7]
      80+: new_intensive_care_patients_age_8
  - series: new_D
    file: data/ES.csv
    columns:
      0-29: [new_deceased_age_0, new_deceased_age_1, new_deceased_age_2]
      30-59: [new_deceased_age_3, new_deceased_age_4, new_deceased_age_5]
      60-79: [new_deceased_age_6, new_deceased_age_7]
      80+: new_deceased_age_8
