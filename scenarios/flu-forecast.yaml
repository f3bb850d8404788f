name: Influenza admissions in the United States
description: How many will be admitted with influenza in each state in the next four weeks?
model: sir

# The two tables are the CDC's, from https://github.com/cdcepi/FluSight-forecast-hub. They do not come with Cordon.
#   cordon forecast scenarios/flu-forecast.yaml --data DIR     if DIR has them
#   cordon forecast scenarios/flu-forecast.yaml --download     to fetch them
# For another season, change only this: a Saturday, a month or so before the first forecast.
start: 2024-10-26

# Everyone is taken to be susceptible at the start, so R0 is what is left after past immunity. Running out of susceptibles turns the peak.
population: 39_431_263  # California's. Each place has its own, from the table below
initial: {I: 400}
parameters:
  beta: 0.4167    # an R0 of 1.25, which is usual for seasonal influenza
  gamma: 0.3333   # three days from one infection to the next
inputs:
  admitted: {value: 0.003, max: 0.01, help: The share of infections that are admitted}

# Weather, school terms and holidays move transmission by about 8% a week. Such a change fades within a month.
walks:
  beta: {every: 7, sd: 0.08, memory: 0.6}

solver: {rtol: 1e-4}  # far finer than the counts, and twice as fast as the default

observations:
  - series: new_infections
    file: target-hospital-admissions.csv
    url: https://raw.githubusercontent.com/cdcepi/FluSight-forecast-hub/main/target-data/target-hospital-admissions.csv
    column: value
    where: {location: "06"}
    per: week
    cumulative: false
    reporting: inputs.admitted
    noise: negative-binomial
    overdispersion: 0.02  # a large count is within about 14% of the model's

# The walk is fitted too, a value for each week.
fit:
  parameters:
    initial.I: {prior: "lognormal(6, 3)"}             # hardly known: from a few to 100,000
    beta: {prior: "lognormal(-0.8755, 0.1)"}          # an R0 from 1.0 to 1.5
    inputs.admitted: {prior: "lognormal(-5.81, 0.4)"} # from 1 in 730 to 1 in 150. It sets the size of a season
  sampler: laplace
  draws: 500

forecast:
  horizon: 28
  each:
    file: locations.csv
    url: https://raw.githubusercontent.com/cdcepi/FluSight-forecast-hub/main/auxiliary-data/locations.csv
    name: location
    where: {location: {not: US}}
    set: {population: population, observations.1.where.location: location}
