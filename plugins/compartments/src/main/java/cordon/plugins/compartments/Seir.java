package cordon.plugins.compartments;

import static cordon.sdk.Parameter.rate;

import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import java.util.List;
import org.pf4j.Extension;

/** SIR with a latent period, in which people are infected but not yet infectious. */
@Extension
public final class Seir implements CompartmentalModel {
    @Override
    public Description description() {
        return Description.of("seir", "SEIR with a latent period")
                .susceptible("S", "Susceptible")
                .infected("E", "Exposed")
                .infected("I", "Infectious")
                .immune("R", "Recovered")
                .colour("E", 0xE69F00)
                .colour("I", 0xD55E00)
                .transmission(Sir.BETA)
                .parameter(rate("sigma", 0.25).usually(0.05, 1).help("One over the latent period"))
                .parameter(Sir.GAMMA)
                .build();
    }

    @Override
    public List<Flow> flows() {
        return List.of(Flow.of("S", "E", "beta * force(I)"), Flow.of("E", "I", "sigma"), Flow.of("I", "R", "gamma"));
    }
}
