package cordon.engine.scenario;

import cordon.engine.common.problem.Location;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import java.util.List;
import java.util.Optional;

/** Where the values of one variant were written, so that a message can point at them. */
public final class ScenarioSource {
    private final Mapping yaml;

    public ScenarioSource(Mapping yaml) {
        this.yaml = yaml;
    }

    /** Returns where a key is written, given with the keys above it. Failing that, it is the place of the nearest of those. */
    public Location at(String... path) {
        return at(List.of(path), yaml.location());
    }

    /** Returns where the last day is given. */
    public Location lastDay() {
        return at(has("end") ? "end" : "days");
    }

    public boolean has(String key) {
        return yaml.has(key);
    }

    /** Returns whether a parameter or an initial count is written by group or by period, and not as one number. */
    public boolean isInParts(String section, String name) {
        return yaml.section(section)
                .get(name)
                .filter(node -> !(node instanceof Scalar))
                .isPresent();
    }

    /** Returns the scenario's {@code description}. */
    public Optional<String> description() {
        return yaml.get("description").map(Node::inline);
    }

    public Location at(List<String> path, Location otherwise) {
        Location at = otherwise;
        Node node = yaml;
        for (String key : path) {
            if (!(node instanceof Mapping mapping) || !mapping.has(key)) {
                break;
            }
            at = mapping.at(key);
            node = mapping.get(key).orElseThrow();
        }
        return at;
    }

    public Mapping yaml() {
        return yaml;
    }
}
