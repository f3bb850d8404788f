name: Closing schools
description: How much does closing schools help, and does it matter when?
model: seir
days: 220
population: {children: 200_000, adults: 800_000}

# Illustrative daily contacts, by setting. The settings add up.
contacts:
  home: [[1.2, 2.0], [0.5, 1.6]]
  school: [[7.0, 0.8], [0.2, 0.1]]
  elsewhere: [[1.0, 1.6], [0.4, 5.0]]
initial: {E: 40}
parameters: {beta: 0.045, sigma: 0.5, gamma: 0.25}

scripts: [closing-schools.groovy]
inputs:
  day: {value: 45, min: 0, max: 120, step: 1, help: The first day of the closure}
  weeks: {value: 0, min: 0, max: 16, step: 1, unit: weeks, help: In the baseline the schools stay open}

variants:
  early: {inputs.day: 15, inputs.weeks: 6}
  near the peak: {inputs.day: 55, inputs.weeks: 6}

# cordon sweep scenarios/closing-schools.yaml
sweep:
  inputs.day: {from: 0, to: 100, steps: 21}
  inputs.weeks: {from: 1, to: 12, steps: 12}
