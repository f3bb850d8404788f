name: The next four weeks
description: Influenza admissions are rising. What will January bring, and what would a fifth fewer contacts change?
model: sir

# cordon forecast scenarios/next-four-weeks.yaml
# cordon backtest scenarios/next-four-weeks.yaml --from 2023-10-07 --until 2023-12-16
start: 2023-09-02
population: 343_000_000
initial: {I: 83_500}

parameters: {beta: 0.372, gamma: 0.3333}
inputs:
  admitted: {value: 0.00335, max: 0.01, help: The share of infections that are admitted}

# Weather, school terms and holidays move transmission from week to week.
# The values are those that the fit below finds. Later weeks are drawn at random.
walks:
  beta:
    every: 7
    sd: 0.06
    memory: 0.7
    values: [-0.035, -0.081, -0.076, -0.058, -0.065, -0.06, -0.043, -0.043, -0.008, 0.017, 0.005, 0.006, 0.022, 0.025, 0.059, 0.088]
replicates: 100

# Weekly admissions in the 50 states, DC and Puerto Rico together, as finally reported.
# Source: US CDC, National Healthcare Safety Network, through the FluSight hub.
observations:
  - series: new_infections
    per: week
    cumulative: false
    reporting: inputs.admitted
    noise: negative-binomial
    overdispersion: 0.005
    values: {
      2023-09-09: 802, 2023-09-16: 815, 2023-09-23: 875, 2023-09-30: 1023,
      2023-10-07: 1110, 2023-10-14: 1214, 2023-10-21: 1463, 2023-10-28: 1609,
      2023-11-04: 2017, 2023-11-11: 2776, 2023-11-18: 3498, 2023-11-25: 4388,
      2023-12-02: 5967, 2023-12-09: 7493, 2023-12-16: 10301, 2023-12-23: 15757
    }

fit:
  parameters:
    initial.I: {prior: "lognormal(11, 2)"}
    beta: {prior: "lognormal(-0.9, 0.1)"}
    inputs.admitted: {prior: "lognormal(-5.8, 0.4)"}
  sampler: laplace

forecast: {horizon: 28}

variants:
  fewer-contacts: {scripts: [next-four-weeks.groovy]}
