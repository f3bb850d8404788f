name: The pace of vaccination
description: How many deaths does a faster campaign avert, once the epidemic has begun?
model: sird

days: 200
initial: {S: 999_900, I: 100}
parameters:
  alpha: 0.002      # vaccinations a day, as a share of the initial S
  beta: 0.25
  gamma: 0.1
  mu: 0.002

variants:
  no vaccine: {alpha: 0}
  three times as fast: {alpha: 0.006}
