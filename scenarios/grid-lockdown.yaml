name: Lockdown on a grid
description: Can a month's lockdown stop an epidemic that spreads only between neighbours?
model: sird-agents
days: 150
replicates: 200
options: {side: 100}
initial: {I: 10}
parameters: {alpha: 0, beta: 0.45, gamma: 0.1, mu: 0.005}

# Every variant has the same 200 grids and the same luck, so their differences are the policy's.
inputs: {strength: 0.8}
variants:
  strict: {scripts: [a-month-at-home.groovy]}
  mild: {scripts: [a-month-at-home.groovy], inputs.strength: 0.2}
