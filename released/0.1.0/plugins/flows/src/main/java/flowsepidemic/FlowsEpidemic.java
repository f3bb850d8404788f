package flowsepidemic;

import static cordon.sdk.Parameter.rate;

import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import java.util.List;
import org.pf4j.Extension;

/** An infection whose immunity wanes. Cordon derives the solvers, R0, forms and charts from these two methods. */
@Extension
public final class FlowsEpidemic implements CompartmentalModel {
    @Override
    public Description description() {
        return Description.of("flows", "SIR with waning immunity")
                .susceptible("S", "Susceptible")
                .infected("I", "Infectious")
                .immune("R", "Recovered")
                .transmission(rate("beta", 0.3).usually(0, 1).help("Transmissions per infectious person"))
                .parameter(rate("gamma", 0.1).usually(0.02, 1).help("One over the infectious period"))
                .parameter(rate("omega", 0.005).usually(0, 0.05).help("One over the length of immunity"))
                .build();
    }

    @Override
    public List<Flow> flows() {
        // Each rate is per person per day. A flow that uses force() is a transmission, and a lockdown reduces it.
        return List.of(Flow.of("S", "I", "beta * force(I)"), Flow.of("I", "R", "gamma"), Flow.of("R", "S", "omega"));
    }
}
