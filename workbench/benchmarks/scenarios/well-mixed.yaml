model: sir
method: gillespie
days: 365
population: 10_000
initial: {I: 20}
parameters: {beta: 0.3, gamma: 0.1}
