# The launcher runs this once after a build, so that the class-data archive holds what a usual run loads.
model:
  compartments: [S, I, R]
  infected: [I]
  flows:
    - {from: S, to: I, rate: beta * force(I)}
    - {from: I, to: R, rate: gamma}
start: 2020-03-01
days: 100
population: {young: 6000, old: 2000}
contacts: [[9, 1], [3, 4]]
initial: {I: 10}
parameters: {beta: {schedule: {start: 0.04, 2020-05-01: 0.03}}, gamma: 0.15}
inputs: {strength: 0.5}
scripts: [policy.groovy]
observations:
  - {series: new_I, file: cases.csv, columns: {young: cases}}
