lockdown name: 'Lockdown', from: '2020-03-14', days: 2 * 15, reduce: inputs.strength
