// Nine doses in ten protect fully, and the tenth not at all. A fifth of each group declines.
vaccinate from: 10, dosesPerDay: inputs.doses, efficacy: 0.9, coverage: 0.8,
          priority: inputs.old_first ? ['old', 'young'] : ['young', 'old']
