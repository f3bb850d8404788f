name: Emergency brake
description: At how many occupied ICU beds must a lockdown begin, to stay under 4,000?
model: sepaihrd
days: 365
population: 20_000_000
initial: {E: 200}

# The other parameters are the model's defaults, which are only illustrative.
parameters: {beta: 0.45, h: 0.03, icu: 0.05}

scripts: [emergency-brake.groovy]
inputs:
  brake: {value: 1, min: 0, max: 1, step: 1, help: Whether there is a brake}
  threshold: {value: 1500, min: 800, max: 4000, step: 10, unit: beds, help: The occupied ICU beds at which it is pulled}
  delay: {value: 3, min: 0, max: 14, step: 1, unit: days, help: From that decision to the lockdown}

variants:
  no brake: {inputs.brake: 0}
  slow to act: {inputs.delay: 10}

# cordon sweep scenarios/emergency-brake.yaml
sweep:
  inputs.threshold: {from: 1000, to: 4000, steps: 13}
