model: sir
method: binomial
solver: {step: 1}
days: 15
initial: {S: 47, I: 3}
parameters: {beta: 0.8, gamma: 0.3}
fit: {particles: auto, iterations: 5, draws: 100, warmup: 300, thin: 8}
