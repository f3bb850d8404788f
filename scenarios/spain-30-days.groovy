lockdown name: 'Thirty days', from: inputs.day, days: 30, reduce: inputs.strength
