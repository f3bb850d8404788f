lockdown name: 'Fewer contacts', from: '2023-12-27', days: 21, reduce: 0.2
