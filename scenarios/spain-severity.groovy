// Who is admitted, and who dies, changed over the year. Each input is a factor that is 1 at first.
scale 'h', name: 'Admission, 0-29', groups: '0-29', by: inputs.admit_0
scale 'h', name: 'Admission, 30-59', groups: '30-59', by: inputs.admit_30
scale 'h', name: 'Admission, 60-79', groups: '60-79', by: inputs.admit_60
scale 'h', name: 'Admission, 80+', groups: '80+', by: inputs.admit_80
scale 'icu', name: 'Intensive care', by: inputs.intensive
scale 'd_H', name: 'Death on the ward', by: inputs.die
scale 'd_ICU', name: 'Death in intensive care', by: inputs.die
scale 'd_H', name: 'Death, 60-79', groups: '60-79', by: inputs.die_60
scale 'd_H', name: 'Death, 80+', groups: '80+', by: inputs.die_80
