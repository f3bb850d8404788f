# The cheapest run there is, beside which a script's own cost shows most.
model: sir
days: 365
population: 1_000_000
initial: {I: 10}
parameters: {beta: 0.46, gamma: 0.25}
inputs: {strength: 0.6}
