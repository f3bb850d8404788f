name: Lockdown on a network
description: What does a month's lockdown avert among 5,000 people, some with many contacts?
model: network-sir
days: 150
replicates: 200
options:
  network: {generate: barabasi-albert, nodes: 5000, degree: 6}
initial: {I: 10}
parameters: {tau: 0.03, gamma: 0.15}

# The same script as on the grid. Every variant has the same graph, first cases and luck.
inputs: {strength: 0.8}
variants:
  strict: {scripts: [a-month-at-home.groovy]}
  mild: {scripts: [a-month-at-home.groovy], inputs.strength: 0.2}
