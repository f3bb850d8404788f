name: Influenza in a boarding school
description: Can the simplest model explain how influenza went through a school of 763 boys in 1978?
model: sir

days: 14
population: 763
initial: {I: 1}

parameters:         # the best values of the fit below, rounded
  beta: 1.73        # transmissions per infectious boy per day
  gamma: 0.539      # one over the days that a boy is infectious
inputs: {k: 0.0745} # how much more than Poisson the counts scatter

# Boys in bed on each day, taken here as the infectious. Source: BMJ, 4 March 1978.
observations:
  - series: I
    values: {1: 3, 2: 8, 3: 26, 4: 76, 5: 225, 6: 298, 7: 258, 8: 233, 9: 189, 10: 128, 11: 68, 12: 29, 13: 14, 14: 4}
    noise: negative-binomial
    overdispersion: inputs.k

# cordon fit scenarios/boarding-school.yaml
fit:
  parameters:
    beta: {min: 0, prior: "normal(2, 1)"}
    gamma: {min: 0, prior: "normal(0.4, 0.5)"}
    inputs.k: {min: 0, prior: "exponential(5)"}
