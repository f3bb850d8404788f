lockdown name: 'A month at home', from: 15, days: 30, reduce: inputs.strength
