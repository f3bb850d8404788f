name: Emergency brake
description: At how many occupied ICU beds must a lockdown begin, to stay under 4,000?
model: sepaihrd
days: 365
population: 20_000_000
initial: {E: 200}

# The other parameters are the model's defaults, which are only illustrative.
parameters: {beta: 0.45, h: 0.03, icu: 0.05}

scripts: [emergency-brake.groovy]
inputs: {brake: 1, threshold: 1500, delay: 3}

variants:
  no brake: {inputs.brake: 0}
  slow to act: {inputs.delay: 10}

# cordon sweep scenarios/emergency-brake.yaml
sweep:
  inputs.threshold: {from: 1000, to: 4000, steps: 13}
