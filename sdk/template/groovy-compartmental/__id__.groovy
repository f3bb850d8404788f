import static cordon.sdk.Parameter.rate

import cordon.sdk.*

/** Compartments, and the flows between them. Cordon supplies the groups, the methods, R0 and the scripts. */
class __Type__ implements CompartmentalModel {
    // Results record this. Raise it whenever the model changes.
    static final String VERSION = '0.1.0'

    Description description() {
        Description.of('__id__', 'SIR with waning immunity')
                .susceptible('S', 'Susceptible')
                .infected('I', 'Infectious')
                .immune('R', 'Recovered')
                .transmission(rate('beta', 0.3).help('Transmissions per infectious person'))
                .parameter(rate('gamma', 0.1).help('One over the infectious period'))
                .parameter(rate('omega', 0.005).usually(0, 0.05).help('One over the length of immunity'))
                .build()
    }

    List<Flow> flows() {
        // Each rate is per person in the first compartment, per day. force(I) is the share of contacts that are with I.
        List.of(
                Flow.of('S', 'I', 'beta * force(I)'),
                Flow.of('I', 'R', 'gamma'),
                Flow.of('R', 'S', 'omega'))
    }
}
