package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.graph.GraphGenerator;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.format.ScenarioFormat;
import cordon.sdk.Range;

/** Reads the recipe for a random graph. */
final class GraphGeneratorReader {
    private GraphGeneratorReader() {}

    static GraphGenerator read(Mapping settings, String what) {
        String kind = settings.required("generate", what, GraphGenerator.RANDOM)
                .scalar("generate")
                .choice("generate", ScenarioFormat.GENERATE.words());
        settings.allowOnly(
                ScenarioFormat.GENERATOR.names().stream()
                        .filter(key ->
                                kind.equals(GraphGenerator.SMALL_WORLD) || !key.equals(ScenarioFormat.REWIRE.name()))
                        .toList(),
                "the generator " + kind);
        int nodes = (int) settings.required("nodes", what, "1000")
                .scalar("nodes")
                .whole("nodes", ScenarioFormat.NODES.min(), ScenarioFormat.NODES.max());
        Scalar written = settings.required("degree", what, "6").scalar("degree");
        double degree = written.number(
                "degree", new Range(kind.equals(GraphGenerator.SCALE_FREE) ? Math.min(2, nodes - 1) : 0, nodes - 1));
        if (!kind.equals(GraphGenerator.RANDOM) && degree % 2 != 0) {
            throw new InputException(
                    written.location(),
                    "the degree of " + kind + " must be an even whole number",
                    "It is the mean number of neighbours, and each node brings half that many edges.");
        }
        if (nodes * degree / 2 > Limits.EDGES) {
            throw new InputException(
                    written.location(),
                    "a graph can have at most " + Wording.count(Limits.EDGES, "edge"),
                    "Lower the nodes or the degree.");
        }
        return new GraphGenerator(
                kind,
                nodes,
                degree,
                ScenarioFormat.REWIRE.in(settings, "rewire").orElse(0.1));
    }
}
