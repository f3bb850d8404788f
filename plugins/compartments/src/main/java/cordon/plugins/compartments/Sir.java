package cordon.plugins.compartments;

import static cordon.sdk.Parameter.rate;

import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import cordon.sdk.Parameter;
import java.util.List;
import org.pf4j.Extension;

/** The SIR model of Kermack and McKendrick (1927). */
@Extension
public final class Sir implements CompartmentalModel {
    static final Parameter BETA = rate("beta", 0.3)
            .usually(0, 2)
            .help("Transmissions per infectious person; with a contact matrix, per contact");
    static final Parameter GAMMA = rate("gamma", 0.1).usually(0.02, 1).help("One over the infectious period");

    @Override
    public Description description() {
        return Description.of("sir", "SIR: susceptible, infectious, recovered")
                .susceptible("S", "Susceptible")
                .infected("I", "Infectious")
                .immune("R", "Recovered")
                .transmission(BETA)
                .parameter(GAMMA)
                .build();
    }

    @Override
    public List<Flow> flows() {
        return List.of(Flow.of("S", "I", "beta * force(I)"), Flow.of("I", "R", "gamma"));
    }
}
