name: Becoming endemic
description: Why does an infection that gives lasting immunity come back in waves?
model: sir-vital

days: 3650
population: 100_000
initial: {I: 10}
parameters:
  beta: 0.4
  gamma: 0.1
  # A herd whose members live for 1,000 days. Births refill S until Rt passes 1 again.
  births: 100
  mu: 0.001
