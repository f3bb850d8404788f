model:
  compartments: [S, I, J, R]
  infected: [I, J]
  flows:
    - {from: S, to: I, rate: 0.9 * force(I)}
    - {from: I, to: J, rate: 3 * exchange}
    - {from: J, to: I, rate: exchange}
    - {from: I, to: R, rate: 0.1}
    - {from: J, to: R, rate: 0.1}
days: 100
population: 100_000
initial: {I: 10}
parameters: {exchange: 1000}
solver: {name: rosenbrock}
