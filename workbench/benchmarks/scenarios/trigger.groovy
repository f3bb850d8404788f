lockdown reduce: inputs.strength, when: { I > N / 500 }, release: { I < N / 2000 }, delay: 3, minDays: 14
