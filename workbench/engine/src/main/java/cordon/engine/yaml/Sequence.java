package cordon.engine.yaml;

import cordon.engine.problem.Location;
import java.util.List;

/** A list. */
public record Sequence(List<Node> nodes, Location location) implements Node {}
