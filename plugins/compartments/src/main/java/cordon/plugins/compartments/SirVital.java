package cordon.plugins.compartments;

import static cordon.sdk.Parameter.rate;

import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import java.util.List;
import org.pf4j.Extension;

/** SIR with births and deaths from other causes, so that an infection can become endemic. */
@Extension
public final class SirVital implements CompartmentalModel {
    @Override
    public Description description() {
        return Description.of("sir-vital", "SIR with births and deaths")
                .susceptible("S", "Susceptible")
                .infected("I", "Infectious")
                .immune("R", "Recovered")
                .transmission(Sir.BETA)
                .parameter(Sir.GAMMA)
                .parameter(rate("births", 100)
                        .unit("people per day")
                        .usually(0, 500)
                        .help("Arrivals in each group's S"))
                .parameter(rate("mu", 0.001)
                        .usually(0, 0.05)
                        .help("Deaths from other causes: one over the life span in days"))
                .example("days", "1500")
                .build();
    }

    @Override
    public List<Flow> flows() {
        return List.of(
                Flow.of("S", "I", "beta * force(I)"),
                Flow.of("I", "R", "gamma"),
                Flow.arrival("S", "births"),
                Flow.departure("S", "mu"),
                Flow.departure("I", "mu"),
                Flow.departure("R", "mu"));
    }
}
