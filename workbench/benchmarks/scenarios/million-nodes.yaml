model: network-sir
days: 50
initial: {I: 10}
parameters: {tau: 0.25, gamma: 1}
options:
  network: {generate: erdos-renyi, nodes: 1_000_000, degree: 20}
