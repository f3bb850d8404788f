import static cordon.sdk.Parameter.probability
import static cordon.sdk.Parameter.rate

import cordon.sdk.*

/** An infection among whole people, who catch it and recover by chance. One instance serves all runs: keep no state. */
class __Type__ implements SteppedModel {
    // Results record this. Raise it whenever the model changes.
    static final String VERSION = '0.1.0'

    Description description() {
        Description.of('__id__', 'SIR by daily chances')
                .susceptible('S', 'Susceptible')
                .infected('I', 'Infectious')
                .immune('R', 'Recovered')
                .transmission(rate('beta', 0.3).usually(0, 1).help('Transmissions per infectious person'))
                .parameter(probability('gamma', 0.1).help('The chance of recovering in a day'))
                .build()
    }

    Simulation start(Setup setup, Replicate replicate) {
        new Outbreak(setup, replicate)
    }
}

/** The state of one run. */
class Outbreak extends DailyMap {
    // The compartments, by their places in the description.
    private static final int S = 0, I = 1, R = 2

    private final RandomStream infections
    private final RandomStream recoveries

    Outbreak(Setup setup, Replicate replicate) {
        super(setup, 3)
        // Draw from these streams alone, so that a seed repeats.
        infections = replicate.random('infections')
        recoveries = replicate.random('recoveries')
    }

    Outbreak(Outbreak other, Replicate replicate) {
        super(other)
        infections = replicate.random('infections')
        recoveries = replicate.random('recoveries')
    }

    // Only the particle filter needs this. Copy any state that you add.
    Optional<Simulation> copy(Replicate replicate) {
        Optional.<Simulation> of(new Outbreak(this, replicate))
    }

    void advance(Step step) {
        // Read the parameters on every day: this is how schedules and lockdowns reach the model.
        double beta = step.parameters().get('beta')
        double gamma = step.parameters().get('gamma')
        double risk = count(I) == 0.0 ? 0.0 : -Math.expm1(-beta * count(I) / population())
        double infected = infections.nextBinomial((long) count(S), risk)
        double recovered = recoveries.nextBinomial((long) count(I), gamma)
        transmit(step, S, I, infected)
        transfer(step, I, R, recovered)
    }
}
