package cordon.engine.io.yaml;

import cordon.engine.common.problem.Location;
import java.util.List;

/** A list. */
public record Sequence(List<Node> nodes, Location location) implements Node {}
