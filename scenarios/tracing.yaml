name: Tracing and quarantine
description: What does tracing prevent, and how many healthy people does it keep at home?

# After the SARS model of Lipsitch and others, Science 300, 2003. The values are made up.
# Traced cases infect no one, so R0 falls in proportion to the share that is traced.
model:
  compartments: [S, Sq, E, Eq, I, Iq, R]
  infected: [E, Eq, I, Iq]
  define:
    meeting: daily_contacts * force(I)
  series: {at_home: Sq + Eq + Iq}
  flows:
    - {from: S, to: E, rate: meeting * chance * (1 - traced)}
    - {from: S, to: Eq, rate: meeting * chance * traced}
    - {from: S, to: Sq, rate: meeting * (1 - chance) * traced}      # traced, and not infected
    - {from: Sq, to: S, rate: 1 / quarantine_days}
    - {from: E, to: I, rate: 1 / latent_days}
    - {from: Eq, to: Iq, rate: 1 / latent_days}
    - {from: I, to: R, rate: 1 / infectious_days}
    - {from: Iq, to: R, rate: 1 / infectious_days}

days: 500
population: 1_000_000
initial: {I: 50}
stages: {E: 3, Eq: 3}
parameters:
  daily_contacts: 10
  chance: 0.06              # that a contact infects
  traced: 0.3
  quarantine_days: 10
  latent_days: 5
  infectious_days: 5

variants:
  no tracing: {traced: 0}
  six in ten traced: {traced: 0.6}
