name: Seasons and waning immunity
description: Can a mild seasonal swing in transmission explain a wave every winter?

# A model of one's own. `rate` is per person in `from`, per day; force(I) makes a flow a transmission.
model:
  compartments: [S, E, I, R]
  infected: [E, I]
  immune: R
  flows:
    - {from: S, to: E, rate: beta * (1 + swing * cos(2 * pi * t / 365)) * force(I)}
    - {from: E, to: I, rate: 1 / latent_days}
    - {from: I, to: R, rate: gamma}
    - {from: R, to: S, rate: 1 / immune_days}

start: 2021-01-01
end: 2025-12-31
population: 1_000_000
initial: {I: 100}
parameters: {beta: 0.4, swing: 0.15, latent_days: 3, gamma: 0.2, immune_days: 400}

variants:
  no seasons: {swing: 0}
