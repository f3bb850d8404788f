model: network-sir
days: 50
initial: {I: 1}
parameters: {tau: 0.25, gamma: 1}
options: {network: facebook_combined.txt}
