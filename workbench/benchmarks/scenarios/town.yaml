# The outbreak that FalseAlarms simulates and fits.
model: seir
start: 2021-03-01
days: 140
population: 100000
initial: {I: 50}
parameters: {beta: 0.3}
fit: {sampler: none, parameters: {beta: [0.1, 1]}}
