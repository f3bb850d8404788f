package cordon.engine.io.graph;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Graph;
import java.util.List;
import java.util.Optional;

/** Decides whether the nodes of a graph go by their ids or by their labels, where its file gives them both. */
public final class NodeNames {
    public static final String KEY = "node_names";
    public static final List<String> CHOICES = List.of("id", "label");

    private NodeNames() {}

    /**
     * Returns the graph under the names that a scenario uses. These are the ids, unless it says otherwise, or lists nodes
     * that only their labels can mean.
     */
    public static Graph choose(Graph graph, List<Scalar> listed, Optional<Scalar> choice, Problems problems) {
        Optional<Boolean> asked =
                choice.map(written -> written.choice(KEY, CHOICES).equals("label"));
        if (!(graph instanceof CompactGraph byId) || !byId.hasAliases()) {
            return graph;
        }
        if (asked.isPresent()) {
            return !asked.get()
                    ? graph
                    : byId.byAliases()
                            .orElseThrow(() -> new InputException(
                                    choice.orElseThrow().location(),
                                    "some nodes share a label, so they cannot go by their labels",
                                    "Write " + KEY + ": id, and list the nodes by their ids."));
        }
        boolean onlyLabels = listed.stream().anyMatch(name -> byId.byName(name.text()) < 0)
                && listed.stream().allMatch(name -> byId.byAlias(name.text()) >= 0);
        Graph chosen = onlyLabels ? byId.byAliases().orElse(graph) : graph;
        for (Scalar name : listed) {
            int withId = byId.byName(name.text());
            int withLabel = byId.byAlias(name.text());
            if (withId >= 0 && withLabel >= 0 && withId != withLabel) {
                problems.warn(
                        name.location(),
                        Wording.quote(name.text()) + " is the id of one node and the label of another, and is taken as "
                                + (chosen.equals(graph) ? "the id" : "the label"),
                        "Say which under options, with " + KEY + ": label or " + KEY + ": id.");
            }
        }
        return chosen;
    }
}
