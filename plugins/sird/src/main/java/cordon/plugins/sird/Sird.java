package cordon.plugins.sird;

import static cordon.sdk.Parameter.probability;
import static cordon.sdk.Parameter.rate;

import cordon.sdk.DailyMap;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Options;
import cordon.sdk.Parameter;
import cordon.sdk.Parameters;
import cordon.sdk.RandomStream;
import cordon.sdk.Replicate;
import cordon.sdk.ScenarioException;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import cordon.sdk.SteppedModel;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pf4j.Extension;

/** Daily difference equations with deaths, and a fixed number of vaccinations a day. */
@Extension
public final class Sird implements SteppedModel {
    static final int S = 0;
    static final int I = 1;
    static final int R = 2;
    static final int D = 3;

    /** Describes what the equations and the agents have in common. */
    static Description.Builder family(String id, String title, String alpha, Parameter beta) {
        return Description.of(id, title)
                .susceptible("S", "Susceptible")
                .infected("I", "Infectious")
                .immune("R", "Recovered or vaccinated")
                .compartment("D", "Dead")
                .colour("D", 0x555555)
                .outcome("D", "Deaths")
                .parameter(probability("alpha", 0.001)
                        .unit("per day")
                        .usually(0, 0.02)
                        .help(alpha))
                .transmission(beta)
                .parameter(probability("gamma", 0.1)
                        .unit("per day")
                        .usually(0, 0.5)
                        .help("Share of the infectious who recover"))
                .parameter(probability("mu", 0.005)
                        .unit("per day")
                        .usually(0, 0.1)
                        .help("Share of the infectious who die"));
    }

    static void checkExits(Parameters parameters) {
        if (parameters.get("gamma") + parameters.get("mu") > 1 + 1e-12) {
            throw new ScenarioException(
                    "parameters.mu",
                    "gamma + mu is more than 1, so more people would leave I than are in it",
                    "Lower one of them.");
        }
    }

    @Override
    public Description description() {
        return family(
                        "sird",
                        "SIRD with vaccination, as a daily map",
                        "Vaccinations, as a share of the initial S",
                        rate("beta", 0.4).help("Transmissions per infectious person"))
                .option(Option.choice("rounding", "random", "none")
                        .help("Whole people by unbiased rounding, or real numbers"))
                .build();
    }

    @Override
    public boolean wholePeople(Options options) {
        return options.choice("rounding").equals("random");
    }

    @Override
    public void checkParameters(Parameters parameters) {
        checkExits(parameters);
    }

    @Override
    public OptionalDouble r0(Parameters parameters) {
        return OptionalDouble.of(parameters.get("beta") / (parameters.get("gamma") + parameters.get("mu")));
    }

    @Override
    public Simulation start(Setup setup, Replicate replicate) {
        return new Equations(setup, wholePeople(setup.options()), replicate.random("rounding"));
    }

    private static final class Equations extends DailyMap {
        private final double initiallySusceptible;
        private final boolean whole;
        private final RandomStream random;

        Equations(Setup setup, boolean whole, RandomStream random) {
            super(setup, 4);
            this.initiallySusceptible = setup.initial(S);
            this.whole = whole;
            this.random = random;
        }

        Equations(Equations other, RandomStream random) {
            super(other);
            this.initiallySusceptible = other.initiallySusceptible;
            this.whole = other.whole;
            this.random = random;
        }

        @Override
        public Optional<Simulation> copy(Replicate replicate) {
            return Optional.of(new Equations(this, replicate.random("rounding")));
        }

        @Override
        public void advance(Step step) {
            Parameters p = step.parameters();
            double infected = count(I) == 0 ? 0 : p.get("beta") * count(S) * count(I) / population();
            double vaccinated = p.get("alpha") * initiallySusceptible;
            // A sum that is exactly S, as the user would work it out, can fall short of it by rounding.
            if (infected + vaccinated >= count(S) * (1 - 1e-15)) {
                infected = 0;
                vaccinated = count(S);
            }
            double recovered = p.get("gamma") * count(I);
            double dead = p.get("mu") * count(I);
            if (whole) {
                // Systematic sampling: rounding the running sums of the changes in S, R, D and I with one shared draw
                // gives each count its floor or its ceiling without bias, and leaves no flow negative.
                double u = random.nextDouble();
                double intoI = round(infected, u);
                double afterRecovery = round(Math.max(-count(I), infected - recovered), u);
                dead = afterRecovery - round(Math.max(-count(I), infected - recovered - dead), u);
                recovered = intoI - afterRecovery;
                vaccinated = round(infected + vaccinated, u) - intoI;
                infected = intoI;
            }
            transmit(step, S, I, infected);
            transfer(step, S, R, vaccinated);
            transfer(step, I, R, recovered);
            transfer(step, I, D, dead);
        }

        private static double round(double value, double u) {
            return Math.floor(value) + (u < value - Math.floor(value) ? 1 : 0);
        }
    }
}
