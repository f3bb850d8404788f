package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.WalkAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A new value for an address, from a variant or from the command line. */
public record ValueChange(Address address, Node value) {
    /** Parses what follows {@code --set}. */
    public static ValueChange parse(String assignment) {
        return parse(assignment, Location.of("--set " + assignment));
    }

    /** Parses {@code ADDRESS=VALUE}, whose value is read as YAML, and whose faults are reported at {@code at}. */
    public static ValueChange parse(String assignment, Location at) {
        Matcher parts =
                Pattern.compile("((?:\"[^\"]*\"|[^=])++)=(.*)", Pattern.DOTALL).matcher(assignment);
        if (!parts.matches() || parts.group(2).isBlank()) {
            throw new InputException(at, "this needs an address and a value", "Write ADDRESS=VALUE, such as days=100.");
        }
        return new ValueChange(Address.parse(parts.group(1).strip(), at), YamlReader.readFlag(parts.group(2), at));
    }

    /** Returns some changes with those to the values of each walk, which are in order, as one that replaces its whole list. */
    public static List<ValueChange> withWalksWhole(List<ValueChange> changes) {
        Map<Address, List<Node>> walks = changes.stream()
                .filter(change -> WalkAddress.isValue(change.address()))
                .collect(Collectors.groupingBy(
                        change -> WalkAddress.ofAllValues(change.address()),
                        LinkedHashMap::new,
                        Collectors.mapping(ValueChange::value, Collectors.toList())));
        return Stream.concat(
                        changes.stream().filter(change -> !WalkAddress.isValue(change.address())),
                        walks.entrySet().stream()
                                .map(walk -> new ValueChange(
                                        walk.getKey(),
                                        new Sequence(
                                                walk.getValue(), walk.getKey().location()))))
                .toList();
    }

    /** Returns whether this changes a part of one parameter, input or initial count, which may not be written as parts, or a region's own value. */
    public boolean isRefinement() {
        return address.region().isPresent()
                || (address.segments().size() > 2
                        && Set.of("parameters", "inputs", "initial").contains(address.section()));
    }

    /** Returns this with its address in full, as it is meant in a scenario. */
    public ValueChange in(Mapping root) {
        boolean number = address.segments().size() == 1
                && !address.section().equals("as_of")
                && value instanceof Scalar scalar
                && scalar.isNumber();
        Address meant = address.asParameterIf(name -> number
                || (!root.has(name)
                        && root.get("parameters").orElse(null) instanceof Mapping given
                        && given.has(name)));
        List<String> path = new ArrayList<>(meant.segments());
        if (path.size() > 2
                && meant.section().equals("observations")
                && path.get(1).equals("1")
                && root.get("observations").orElse(null) instanceof Mapping) {
            // An only observation is the first, though it is in no list.
            path.remove(1);
            return new ValueChange(new Address(meant.text(), List.copyOf(path), meant.location()), value);
        }
        return new ValueChange(meant.asKeyOfTable(root).orElse(meant), value);
    }

    /** Warns if this replaces a whole section by names and values, and so drops keys that it does not repeat. */
    void warnOfDroppedKeys(Mapping root, Problems problems) {
        if (address.segments().size() == 1
                && value instanceof Mapping given
                && !given.entries().isEmpty()
                && Set.of("parameters", "initial", "inputs", "options").contains(address.section())
                && root.get(address.section()).orElse(null) instanceof Mapping before) {
            String dropped = before.entries().stream()
                    .map(Mapping.Entry::name)
                    .filter(name -> !given.has(name))
                    .collect(Collectors.joining(", "));
            if (!dropped.isEmpty()) {
                problems.warn(
                        address.location(),
                        "this replaces all of \"" + address.section() + "\", and so drops what the scenario gives for "
                                + dropped,
                        "To change one value and keep the others, use its address, such as " + address.section() + "."
                                + given.entries().get(0).name() + ".");
            }
        }
    }

    /** Returns the scenario's tree with this value in place. */
    public Mapping applyTo(Mapping root) {
        // The last day has two spellings, and a new one replaces the other.
        Mapping base = address.section().equals("days")
                ? root.without("end")
                : address.section().equals("end") ? root.without("days") : root;
        return replace(base, 0).mapping("a scenario");
    }

    private Node replace(Node node, int depth) {
        List<String> segments = address.segments();
        if (depth == segments.size()) {
            return value;
        }
        Scalar key = new Scalar(segments.get(depth), false, address.location());
        String parent = String.join(".", segments.subList(0, depth));
        if (node instanceof Scalar word && word.text().equals("fit") && parent.endsWith(".weekdays")) {
            return replace(new Sequence(Collections.nCopies(7, Scalar.of(1, word.location())), word.location()), depth);
        }
        if (depth == 3 && WalkAddress.isValue(address)) {
            // The list of a walk's values can grow by one.
            List<Node> values = new ArrayList<>(
                    node instanceof Mapping absent && absent.entries().isEmpty() ? List.of() : node.items());
            int index = (int) key.whole("the place in the list " + parent, 1, values.size() + 1) - 1;
            values.subList(index, Math.min(index + 1, values.size())).clear();
            values.add(index, value);
            return new Sequence(List.copyOf(values), address.location());
        }
        if (node instanceof Sequence sequence) {
            List<Node> items = new ArrayList<>(sequence.nodes());
            int index = (int) key.whole("the place in the list " + parent, 1, items.size()) - 1;
            items.set(index, replace(items.get(index), depth + 1));
            return new Sequence(List.copyOf(items), sequence.location());
        }
        if (node instanceof Scalar scalar && !scalar.isEmpty()) {
            throw new InputException(
                    address.location(),
                    parent + " is one value, and has no part " + Wording.quote(key.text()),
                    "Set " + parent + " itself.");
        }
        Mapping mapping = node.mapping(parent);
        if (!mapping.has(key.text())
                && !TableReference.isOne(mapping)
                && Set.of("population", "contacts", "regions.people").contains(parent)) {
            throw new InputException(
                    address.location(),
                    parent + " has no " + Wording.quote(key.text()),
                    Suggestion.among(
                            key.text(),
                            mapping.entries().stream().map(Mapping.Entry::name).toList()));
        }
        Node child = replace(mapping.get(key.text()).orElse(new Mapping(List.of(), address.location())), depth + 1);
        return mapping.with(
                depth + 1 == segments.size()
                        ? key
                        : mapping.entry(key.text()).map(Mapping.Entry::key).orElse(key),
                child);
    }
}
