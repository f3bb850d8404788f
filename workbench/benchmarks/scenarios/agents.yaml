model: sird-agents
days: 200
initial: {I: 100}
parameters: {alpha: 0.001, beta: 0.6, gamma: 0.1, mu: 0}
options: {side: 2000}
