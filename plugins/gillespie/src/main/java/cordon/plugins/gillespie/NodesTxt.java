package cordon.plugins.gillespie;

import cordon.sdk.Importer;
import org.pf4j.Extension;

/** Imports {@code Nodes.txt}, a graph in the {@code #NODES#} format. */
@Extension
public final class NodesTxt implements Importer {
    @Override
    public String title() {
        return "Nodes.txt: #NODES#, the number of nodes, and pairs";
    }

    @Override
    public boolean recognises(Input input) {
        return input.files().size() == 1
                && input.lines(input.files().get(0)).stream()
                        .filter(line -> !line.isBlank())
                        .limit(1)
                        .anyMatch(line -> line.strip().equalsIgnoreCase("#NODES#"));
    }

    @Override
    public String convert(Input input) {
        input.note(
                "the file holds only the graph, so tau and gamma take the model's defaults, with one first case at random and 60 days");
        return "model: network-sir\ndays: 60\ninitial: {I: 1}\noptions:\n  network: "
                + input.keep(input.files().get(0)) + "\n";
    }
}
