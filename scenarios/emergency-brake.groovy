// Beds go on filling for two weeks after the brake is pulled, so it must be pulled well below capacity.
if (inputs.brake) {
    lockdown name: 'Emergency brake', reduce: 0.7,
             when: { ICU > inputs.threshold }, release: { ICU < 800 }, delay: inputs.delay, minDays: 14
}

daily { record 'ICU beds', ICU }
