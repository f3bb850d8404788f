name: Fizzle or take off
description: One case arrives in a village. How often does an epidemic follow?
model: seir

# Chance decides, so people are followed one by one. In theory a share 1/R0 of the runs, here 40%, fizzle out.
# metrics.csv has each run's total_infections.
method: gillespie
replicates: 500

days: 150
population: 2000
initial: {E: 1}
parameters:
  beta: 0.5         # transmissions per infectious person per day
  sigma: 0.25       # latent for 4 days
  gamma: 0.2        # infectious for 5 days
