name: A first run of steps
model: steps                 # `cordon models steps` lists its parameters
days: 200
population: 100_000
initial: {I: 10}
parameters: {beta: 0.3, gamma: 0.1}
inputs: {strength: 0.6}
scripts: [lockdown.groovy]

variants:
  no lockdown: {scripts: []}
