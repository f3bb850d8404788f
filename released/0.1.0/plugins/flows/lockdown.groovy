lockdown name: 'Stay at home', from: 30, days: 60, reduce: inputs.strength
