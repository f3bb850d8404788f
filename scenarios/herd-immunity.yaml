name: Herd immunity
description: How many must be immune before an outbreak cannot take off?
model: sir

days: 300
population: 100_000
initial: {I: 10}
parameters:
  beta: 0.3         # transmissions per infectious person per day
  gamma: 0.1        # infectious for 10 days, so R0 is 3

# In theory the threshold is 1 - 1/R0, which is two thirds.
variants:
  a quarter immune: {initial.R: 25_000}
  half immune: {initial.R: 50_000}
  70% immune: {initial.R: 70_000}
