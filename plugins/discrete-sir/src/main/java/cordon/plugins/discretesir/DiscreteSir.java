package cordon.plugins.discretesir;

import static cordon.sdk.Parameter.probability;

import cordon.sdk.DailyMap;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Options;
import cordon.sdk.Parameters;
import cordon.sdk.Replicate;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import cordon.sdk.SteppedModel;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pf4j.Extension;

/** The SIR difference equations, rounded to whole people each day. */
@Extension
public final class DiscreteSir implements SteppedModel {
    static final int S = 0;
    static final int I = 1;
    static final int R = 2;

    @Override
    public Description description() {
        return Description.of("discrete-sir", "SIR as a daily map, in whole people")
                .susceptible("S", "Susceptible")
                .infected("I", "Infectious")
                .immune("R", "Recovered")
                .transmission(probability("beta", 0.3).unit("per day").help("Transmissions per infectious person"))
                .parameter(probability("gamma", 0.1).unit("per day").help("Share of the infectious who recover"))
                .option(Option.choice("rounding", "balanced", "infectious", "none")
                        .help("How the population is restored after rounding"))
                .build();
    }

    @Override
    public boolean wholePeople(Options options) {
        return !options.choice("rounding").equals("none");
    }

    @Override
    public OptionalDouble r0(Parameters parameters) {
        return OptionalDouble.of(parameters.get("beta") / parameters.get("gamma"));
    }

    @Override
    public Simulation start(Setup setup, Replicate replicate) {
        if (wholePeople(setup.options())) {
            return new RoundedMap(setup, setup.options().choice("rounding").equals("balanced"));
        }
        return new Unrounded(setup);
    }

    private static final class Unrounded extends DailyMap {
        Unrounded(Setup setup) {
            super(setup, 3);
        }

        Unrounded(Unrounded other) {
            super(other);
        }

        @Override
        public Optional<Simulation> copy(Replicate replicate) {
            return Optional.of(new Unrounded(this));
        }

        @Override
        public void advance(Step step) {
            double recovered = step.parameters().get("gamma") * count(I);
            transmit(
                    step, S, I, count(I) == 0 ? 0 : step.parameters().get("beta") * count(S) * count(I) / population());
            transfer(step, I, R, recovered);
        }
    }
}
