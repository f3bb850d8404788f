// All doses are first doses until the gap has passed. From then on, half of them are second doses.
vaccinate name: 'First doses alone', until: inputs.gap, dosesPerDay: inputs.doses, to: 'V1'
vaccinate name: 'First doses', from: inputs.gap, dosesPerDay: inputs.doses / 2, to: 'V1'
vaccinate name: 'Second doses', from: inputs.gap, dosesPerDay: inputs.doses / 2, among: ['V1'], to: 'V2'
