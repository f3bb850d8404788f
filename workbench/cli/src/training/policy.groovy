lockdown name: 'Lockdown', from: '2020-03-14' + inputs.delay, days: 2 * 15, reduce: Math.min(1, inputs.strength * 1.1)
