name: Influenza in a boarding school
description: Can the simplest model explain how influenza went through a school of 763 boys in 1978?
model: sir

days: 14
population: 763
initial: {I: 1}

parameters:         # the maximum of the Poisson likelihood, rounded
  beta: 1.69        # transmissions per infectious boy per day
  gamma: 0.476      # one over the days that a boy is infectious

# Boys in bed on each day, taken here as the infectious. Source: BMJ, 4 March 1978.
observations:
  - series: I
    values: {1: 3, 2: 8, 3: 26, 4: 76, 5: 225, 6: 298, 7: 258, 8: 233, 9: 189, 10: 128, 11: 68, 12: 29, 13: 14, 14: 4}
