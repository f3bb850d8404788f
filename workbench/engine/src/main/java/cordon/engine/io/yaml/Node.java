package cordon.engine.io.yaml;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import java.util.List;
import java.util.stream.Collectors;

/** A value in a YAML file. The {@code what} that readers take names the value in a message. */
public sealed interface Node permits Scalar, Sequence, Mapping {
    Location location();

    default Scalar scalar(String what) {
        if (this instanceof Scalar scalar && !scalar.isEmpty()) {
            return scalar;
        }
        throw mismatch(what, "one value");
    }

    default Sequence sequence(String what) {
        if (this instanceof Sequence sequence) {
            return sequence;
        }
        throw mismatch(what, "a list, such as [a, b]");
    }

    /** Returns this as a mapping. A key with nothing under it is an empty one. */
    default Mapping mapping(String what) {
        if (this instanceof Mapping mapping) {
            return mapping;
        }
        if (this instanceof Scalar scalar && (scalar.isEmpty() || scalar.isNull())) {
            return new Mapping(List.of(), location());
        }
        throw mismatch(what, "names with values, such as {name: value}");
    }

    /** Returns a list's items. A single value is a list of one, and a key with nothing under it is an empty list. */
    default List<Node> items() {
        if (this instanceof Sequence sequence) {
            return sequence.nodes();
        }
        return this instanceof Scalar scalar && scalar.isEmpty() ? List.of() : List.of(this);
    }

    /** Returns this on one line, for a label. */
    default String inline() {
        if (this instanceof Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> entry.name() + ": " + entry.value().inline())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return this instanceof Scalar scalar
                ? scalar.text()
                : items().stream().map(Node::inline).collect(Collectors.joining(", ", "[", "]"));
    }

    private InputException mismatch(String what, String expected) {
        if (this instanceof Scalar scalar) {
            String advice =
                    scalar.text().matches("\\S+:\\S.*") ? "Put a space after the colon." : "Give " + expected + ".";
            return new InputException(
                    location(),
                    scalar.isEmpty() ? what + " has no value" : what + " cannot be " + Wording.quote(scalar.text()),
                    advice);
        }
        return new InputException(
                location(),
                what + " cannot be " + (this instanceof Sequence ? "a list" : "names with values"),
                "Give " + expected + ".");
    }
}
