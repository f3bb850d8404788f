name: Malaria and bed nets
description: How far must bites fall before malaria dies out?

# The Ross-Macdonald model, as set out by Smith and others, PLoS Pathogens 8, 2012. The values are made up.
# A generation is one step, from person to mosquito or back. So R0 is the square root of Macdonald's.
model:
  compartments: [S, I, Sm, Im]
  infected: [I, Im]
  not_counted: [Sm, Im]     # mosquitoes
  series: {prevalence: I / N}
  flows:
    - {from: S, to: I, rate: bites * to_person * force(Im)}
    - {from: I, to: S, rate: recovery}
    - {from: Sm, to: Im, rate: bites * to_mosquito * force(I)}
    - {to: Sm, total: death * (Sm + Im)}
    - {from: Sm, rate: death}
    - {from: Im, rate: death}

days: 730
population: 10_000
initial: {I: 50, Sm: 20_000}
parameters:
  bites: 0.25               # by one mosquito in a day
  to_person: 0.1            # the chance that an infectious bite infects
  to_mosquito: 0.5
  recovery: 0.01
  death: 0.125

variants:
  nets halve the bites: {bites: 0.125}
  nets stop two bites in three: {bites: 0.083}
