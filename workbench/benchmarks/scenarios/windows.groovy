lockdown from: 30, until: 90, reduce: inputs.strength
