name: A classroom, by hand
description: Does rounding to whole pupils change how a cold goes through a class of 30?
model: discrete-sir

# Small enough to check with a pencil: add --table to see each day.
days: 20
initial: {S: 28, I: 2}
parameters:
  beta: 0.7         # each day, beta * S * I / N pupils are infected
  gamma: 0.3        # and gamma * I recover

variants:
  no rounding: {options.rounding: none}
