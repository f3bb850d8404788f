name: Hubs
description: With six contacts each on average, does it matter how the contacts are arranged?
model: network-sir

days: 100
replicates: 200
initial: {I: 10}    # at random
parameters:
  tau: 0.08         # transmissions per day along an edge
  gamma: 0.2

# For a measured network, name its edge list: network: contacts.txt
options:
  network: {generate: erdos-renyi, nodes: 5000, degree: 6}

variants:
  a few hubs: {options.network.generate: barabasi-albert}
  mostly neighbours: {options.network.generate: watts-strogatz}
