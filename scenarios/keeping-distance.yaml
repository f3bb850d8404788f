name: Keeping distance
description: How thinly must the same 4,000 people spread out before an infection cannot cross the crowd?
model: sir-automaton

days: 150
replicates: 50
initial: {S: 3990, I: 10}   # the other cells are empty
parameters:
  beta: 0.3         # daily chance of infection by each infectious neighbour
  gamma: 0.1

options:
  side: 70          # 82% of the cells are taken
  snapshots: [40]

variants:
  49% full: {options.side: 90}
  33% full: {options.side: 110}
