name: Cholera, by water and by hand
description: Does clean water stop an outbreak that also passes from person to person?

# The SIWR model of Tien and Earn, Bulletin of Mathematical Biology 72, 2010. The values are made up.
# R0 is the sum of the two routes: (direct + water) / gamma.
model:
  compartments: [S, I, R, W]
  infected: [I, W]
  not_counted: [W]      # the bacteria in the water, scaled so that one lasting case keeps one unit there
  flows:
    - {from: S, to: I, rate: direct * force(I)}
    - {from: S, to: I, rate: water * W / N, transmission: true}
    - {from: I, to: R, rate: gamma}
    - {to: W, total: decay * I}
    - {from: W, rate: decay}

days: 365
population: 100_000
initial: {I: 10}
parameters:
  direct: 0.2
  water: 0.4
  gamma: 0.25
  decay: 0.1            # the bacteria last ten days

variants:
  half the water treated: {water: 0.2}
  clean water: {water: 0.02}
