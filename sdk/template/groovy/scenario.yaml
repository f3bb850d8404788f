name: A first run of __id__
model: __id__
# When you share this scenario, say where its model is. `from` is a folder or a web address that has a plugins.json.
# plugins:
#   __id__: {version: ">=0.1.0", from: ../shared-models}
days: 200
population: 100_000
initial: {I: 10}
parameters: {beta: 0.3, gamma: 0.1}
