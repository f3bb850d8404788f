name: Measles, as children grow up
description: Why does measles come in waves, and what does vaccinating infants change?

# The SIR model with two age classes, in section 3.2 of Keeling and Rohani, Modeling Infectious Diseases in Humans and
# Animals, 2008. Here everyone mixes alike, so the waves settle where one person in R0 is susceptible.
model:
  compartments: [S, I, R]
  infected: [I]
  immune: R
  flows:
    - {to: S, total: births * (1 - vaccinated)}
    - {to: R, total: births * vaccinated}
    - {from: S, to: I, rate: beta * force(I)}
    - {from: I, to: R, rate: 1 / 13}      # from infection to recovery
    - {from: S, rate: death}
    - {from: I, rate: death}
    - {from: R, rate: death}

days: 7300
population: {children: 200_000, adults: 800_000}
contacts: [[2, 8], [2, 8]]
between_groups:
  - {from: children, to: adults, rate: 0.00016}
initial:
  I: {children: 200}
  R: {children: 145_000, adults: 790_000}
parameters:
  beta: {R0: 17}
  births: {children: 40, adults: 0}
  death: 0.00004            # a life of 68 years
  vaccinated: 0             # the share of infants

variants:
  half of infants: {vaccinated: 0.5}
  eight in ten: {vaccinated: 0.8}
