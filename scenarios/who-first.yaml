name: Who first?
description: With few doses a day, should the old or the young be vaccinated first?
model: sepaihrd
days: 300
population: {young: 6_000_000, old: 2_000_000}
contacts: [[2.4, 0.3], [0.9, 0.8]]    # the young have most of the contacts
initial: {E: 400}

# Illustrative values: the old are far more likely to need a hospital, and to die there.
parameters:
  beta: 0.16
  h: {young: 0.005, old: 0.08}
  d_H: {young: 0.004, old: 0.06}
  d_ICU: {young: 0.01, old: 0.08}

# The baseline has no vaccine. Try: --set inputs.doses=80_000
inputs:
  doses: {value: 20_000, min: 0, max: 100_000, unit: a day, help: The doses that are given}
  old_first: {value: 1, min: 0, max: 1, step: 1, help: Whether the old are offered them first}
variants:
  old first: {scripts: [who-first.groovy]}
  young first: {scripts: [who-first.groovy], inputs.old_first: 0}
