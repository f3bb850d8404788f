// This removes the contacts at school, and assumes that none of them happens elsewhere instead.
if (inputs.weeks > 0) {
    lockdown name: 'Schools closed', setting: 'school', reduce: 1, from: inputs.day, days: 7 * inputs.weeks
}
