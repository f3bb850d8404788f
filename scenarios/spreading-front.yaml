name: A spreading front
description: What does an epidemic look like when people meet only their neighbours?
model: sird-agents

days: 200
replicates: 20
initial: {I: 8}     # every other cell holds a susceptible person
parameters:
  alpha: 0.001      # daily chance of being vaccinated
  beta: 0.6         # daily chance of infection with all eight neighbours infectious
  gamma: 0.1
  mu: 0.005

options:
  side: 160
  snapshots: [0, 60, 120]   # grid-day-60.png and so on
  animation: true           # grid.gif
