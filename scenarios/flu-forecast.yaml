name: Influenza admissions in the United States
model: sir
start: 2024-10-26
population: 39_000_000
initial: {I: 400}
parameters: {beta: 0.4167, gamma: 0.3333}
inputs: {admitted: 0.003, dispersion: 0.02}
walks:
  beta: {every: 7, sd: 0.08, memory: 0.6}
observations:
  - series: new_infections
    file: target-hospital-admissions.csv
    column: value
    where: {location: "06"}
    per: week
    cumulative: false
    reporting: inputs.admitted
    noise: negative-binomial
    overdispersion: inputs.dispersion
fit:
  parameters:
    initial.I: {prior: "lognormal(6, 3)"}
    beta: {prior: "lognormal(-0.8755, 0.1)"}
    inputs.admitted: {prior: "lognormal(-5.81, 0.4)"}
  sampler: laplace
  draws: 500
forecast:
  each:
    file: locations.csv
    name: location
    where: {location: {not: US}}
    set: {population: population, observations.1.where.location: location}
