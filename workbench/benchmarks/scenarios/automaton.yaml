model: sir-automaton
days: 200
initial: {S: 3_999_900, I: 100}
parameters: {beta: 0.6, gamma: 0.1}
options: {side: 2000}
