package __package__;

import static cordon.sdk.Parameter.probability;
import static cordon.sdk.Parameter.rate;

import cordon.sdk.DailyMap;
import cordon.sdk.Description;
import cordon.sdk.RandomStream;
import cordon.sdk.Replicate;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import cordon.sdk.SteppedModel;
import java.util.Optional;
import org.pf4j.Extension;

/** An infection among whole people, who catch it and recover by chance. One instance serves all runs: keep no state. */
@Extension
public final class __Type__ implements SteppedModel {
    // The compartments, by their places in the description.
    private static final int S = 0;
    private static final int I = 1;
    private static final int R = 2;

    @Override
    public Description description() {
        return Description.of("__id__", "SIR by daily chances")
                .susceptible("S", "Susceptible")
                .infected("I", "Infectious")
                .immune("R", "Recovered")
                .transmission(rate("beta", 0.3).usually(0, 1).help("Transmissions per infectious person"))
                .parameter(probability("gamma", 0.1).help("The chance of recovering in a day"))
                .build();
    }

    @Override
    public Simulation start(Setup setup, Replicate replicate) {
        return new Outbreak(setup, replicate);
    }

    /** The state of one run. */
    private static final class Outbreak extends DailyMap {
        // Draw from the replicate's streams alone, so that a seed repeats.
        private final RandomStream infections;
        private final RandomStream recoveries;

        Outbreak(Setup setup, Replicate replicate) {
            super(setup, 3);
            infections = replicate.random("infections");
            recoveries = replicate.random("recoveries");
        }

        Outbreak(Outbreak other, Replicate replicate) {
            super(other);
            infections = replicate.random("infections");
            recoveries = replicate.random("recoveries");
        }

        // Only the particle filter needs this. Copy any state that you add.
        @Override
        public Optional<Simulation> copy(Replicate replicate) {
            return Optional.of(new Outbreak(this, replicate));
        }

        @Override
        public void advance(Step step) {
            // Read the parameters on every day: this is how schedules and lockdowns reach the model.
            double beta = step.parameters().get("beta");
            double gamma = step.parameters().get("gamma");
            double risk = count(I) == 0 ? 0 : -Math.expm1(-beta * count(I) / population());
            double infected = (double) infections.nextBinomial((long) count(S), risk);
            double recovered = (double) recoveries.nextBinomial((long) count(I), gamma);
            transmit(step, S, I, infected);
            transfer(step, I, R, recovered);
        }
    }
}
