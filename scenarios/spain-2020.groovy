// Spain declared a state of alarm on 14 March 2020, and began to ease it in the first days of May.
lockdown name: 'State of alarm', from: '2020-03-14' + inputs.delay, until: '2020-05-03',
         reduce: Math.min(1, inputs.strength * inputs.factor)
