name: An outbreak
model: sir
days: 14
population: 763
initial: {I: 1}
parameters: {beta: 1.2, gamma: 0.3}
inputs: {cut: 0.1}
scripts: [policy.groovy]
variants:
  strict: {inputs.cut: 0.5}
observations:
  - {series: I, file: beds.csv, column: beds, noise: normal, sd: 20}
fit:
  parameters: {beta: [0.1, 5], gamma: [0.01, 2]}
  chains: 2
  draws: 50
  thin: 400
sweep: {beta: [1, 2]}
sensitivity: {vary: {beta: [1, 2], gamma: [0.2, 0.5]}, of: [peak_I], samples: 16}
