name: Is it over?
description: Two weeks have passed since the last case of smallpox in a community of 120. What is the chance that it is over?
model: seir

# In so small an outbreak chance decides, so people are whole and the fit uses a particle filter.
#   cordon fit scenarios/is-it-over.yaml --out fitted
#   cordon run scenarios/is-it-over.yaml --posterior fitted
method: binomial
solver: {step: 1}
replicates: 500

days: 98            # the end of the data. Add days to ask about a later date
population: 120
initial: {I: 1}
stages: {E: 3}      # few latent periods are very short or very long

parameters:
  beta: 0.17        # transmissions per infectious person per day
  sigma: 0.11       # latent for 9 days; an assumption
  gamma: 0.14       # infectious for 7 days, until the case is found and isolated; an assumption

# Cases found in each week at Abakaliki, Nigeria, in 1967. The first is on day 7, and the last on day 83.
# Source: Bailey, The Mathematical Theory of Infectious Diseases, 1975, from Thompson and Foege's report to WHO.
observations:
  - series: new_R
    per: 7
    values: {7: 1, 14: 0, 21: 1, 28: 1, 35: 5, 42: 2, 49: 5, 56: 1, 63: 5, 70: 5, 77: 2, 84: 2, 91: 0, 98: 0}

fit:
  particles: auto
  parameters:
    beta: {min: 0, prior: "lognormal(-1.5, 0.7)"}
