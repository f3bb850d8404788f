# The launchers run this once, so that the class-data archive holds what a usual run and its window load.
model: sepaihrd
start: 2020-03-01
end: 2020-06-01
run_up: 5
population: {young: 600_000, old: 200_000}
contacts: [[2, 1], [3, 1]]
initial: {E: 50}
parameters:
  beta: {schedule: {start: 0.4, 2020-05-01: 0.3}}
  h: [0.01, 0.05]
inputs: {strength: 0.5, delay: 0, k: 0.1}
scripts: [policy.groovy]
variants:
  later: {inputs.delay: 7}
observations:
  - {series: new_H, file: cases.csv, columns: {young: [cases]}, noise: negative-binomial, overdispersion: inputs.k}
  - {series: new_D, values: {9: 1}, reporting: 0.9, delay: {mean: 3, sd: 2}}
  - {series: cum_infections, survey: {date: 2020-05-04, share: 0.05, low: 0.04, high: 0.06}}
fit:
  parameters:
    initial.E: [1, 1000]
    beta.start: [0.01, 2]
    h.old: [0, 1]
    inputs.k: {min: 0, prior: "exponential(1)"}
