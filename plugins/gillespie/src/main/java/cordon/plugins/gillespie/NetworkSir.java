package cordon.plugins.gillespie;

import static cordon.sdk.Parameter.rate;

import cordon.sdk.Description;
import cordon.sdk.Graph;
import cordon.sdk.Option;
import cordon.sdk.Options;
import cordon.sdk.Replicate;
import cordon.sdk.ScenarioException;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.SteppedModel;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import org.pf4j.Extension;

/** Each edge between a susceptible and an infectious node transmits at tau; each infectious node recovers at gamma. */
@Extension
public final class NetworkSir implements SteppedModel {
    static final int S = 0;
    static final int I = 1;
    static final int R = 2;

    @Override
    public Description description() {
        return Description.of("network-sir", "SIR on a network, in continuous time")
                .susceptible("S", "Susceptible")
                .infected("I", "Infectious")
                .immune("R", "Recovered")
                .transmission(
                        rate("tau", 0.15).help("Transmissions along an edge from an infectious to a susceptible node"))
                .parameter(rate("gamma", 0.2).help("One over the infectious period"))
                .option(Option.graph("network").help("An edge list, or {generate: ..., nodes: ..., degree: ...}"))
                .option(Option.labels("index").help("The first cases, in place of a number of them at random"))
                .option(Option.snapshots())
                .option(Option.log())
                .example("days", "60")
                .example("initial.I", "5")
                .example("options.network", "{generate: barabasi-albert, nodes: 2000, degree: 6}")
                .build();
    }

    @Override
    public OptionalLong population(Options options) {
        return OptionalLong.of(options.graph("network").nodes());
    }

    @Override
    public void checkSetup(Setup setup) {
        int named = firstCases(setup.options()).length;
        if (named > 0 && setup.initial(I) > 0) {
            throw new ScenarioException(
                    "options.index",
                    "the first cases are given twice: by options.index, and by initial.I",
                    "Keep one of them.");
        }
        if (named > setup.initial(S)) {
            throw new ScenarioException(
                    "options.index",
                    "with initial, this places more people than the graph has nodes",
                    "Lower initial.R.");
        }
    }

    @Override
    public Simulation start(Setup setup, Replicate replicate) {
        Graph graph = setup.options().graph("network");
        replicate.fact("nodes", graph.nodes());
        replicate.fact("edges", graph.edges());
        Outbreak outbreak = new Outbreak(
                graph,
                replicate::random,
                replicate.firstDay(),
                replicate.isLogged() ? new EventLog(graph, replicate) : null);
        for (int node : firstCases(setup.options())) {
            outbreak.place(node, I);
        }
        outbreak.move(S, I, setup.initial(I), replicate.random("first cases"));
        outbreak.move(S, R, setup.initial(R), replicate.random("first immune"));
        return outbreak;
    }

    private static int[] firstCases(Options options) {
        Graph graph = options.graph("network");
        Set<String> seen = new HashSet<>();
        return options.labels("index").stream()
                .mapToInt(label -> {
                    if (!seen.add(label)) {
                        throw new ScenarioException(
                                "options.index", "the node \"" + label + "\" is listed twice", "List it once.");
                    }
                    return graph.node(label)
                            .orElseThrow(() -> new ScenarioException(
                                    "options.index",
                                    "the graph has no node \"" + label + "\"",
                                    "Labels are text, as the file has them"
                                            + (graph.nodes() == 0 ? "." : ", such as \"" + graph.label(0) + "\".")));
                })
                .toArray();
    }
}
