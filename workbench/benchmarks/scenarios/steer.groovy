daily { lockdown reduce: inputs.strength * I / (I + 10_000) }
