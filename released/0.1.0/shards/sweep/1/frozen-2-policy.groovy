lockdown name: 'Closure', from: 3, days: 5, reduce: inputs.cut
