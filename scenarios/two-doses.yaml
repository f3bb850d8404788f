name: Two doses that wane
description: With few doses, is it better to give second doses soon, or first doses to more people?

# After the model of dosing regimes by Saad-Roy and others, Science 372, 2021. The values are made up.
model:
  compartments: [S, V1, V2, I, R]
  infected: [I]
  immune: [R, V1, V2]
  define:
    risk: beta * force(I)
  series: {protected: V1 + V2}
  flows:
    - {from: S, to: I, rate: risk}
    - {from: V1, to: I, rate: risk * (1 - one_dose)}
    - {from: V2, to: I, rate: risk * (1 - two_doses)}
    - {from: I, to: R, rate: 0.2}
    - {from: V1, to: S, rate: 1 / one_dose_days}
    - {from: V2, to: S, rate: 1 / two_doses_days}
    - {from: R, to: S, rate: 1 / two_doses_days}

days: 365
population: 1_000_000
initial: {I: 100}
parameters:
  beta: {R0: 1.5}
  one_dose: 0.6             # the share by which it lowers the risk
  two_doses: 0.9
  one_dose_days: 180        # how long that lasts
  two_doses_days: 540

inputs: {doses: 2000, gap: 28}
scripts: [two-doses.groovy]

variants:
  twelve weeks apart: {inputs.gap: 84}
  no vaccine: {scripts: []}
