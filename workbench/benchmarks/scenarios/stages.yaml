model:
  compartments: [S, E, I, R]
  infected: [E, I]
  flows:
    - {from: S, to: E, rate: beta * force(I)}
    - {from: E, to: I, rate: sigma}
    - {from: I, to: R, rate: gamma}
days: 365
population: {a: 40_000, b: 30_000, c: 20_000, d: 10_000}
contacts: [[9, 2, 1, 1], [3, 6, 2, 1], [2, 3, 4, 1], [1, 2, 2, 3]]
initial: {E: 100}
parameters: {beta: 0.04, sigma: 0.25, gamma: 0.2}
stages: {E: 3, I: 2}

variants:
  written out:
    stages: {}
    model:
      compartments: [S, E, E2, E3, I, I2, R]
      infected: [E, E2, E3, I, I2]
      flows:
        - {from: S, to: E, rate: beta * force(I + I2)}
        - {from: E, to: E2, rate: 3 * sigma}
        - {from: E2, to: E3, rate: 3 * sigma}
        - {from: E3, to: I, rate: 3 * sigma}
        - {from: I, to: I2, rate: 2 * gamma}
        - {from: I2, to: R, rate: 2 * gamma}
