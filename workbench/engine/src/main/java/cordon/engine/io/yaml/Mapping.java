package cordon.engine.io.yaml;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Names with values, in the order written. */
public record Mapping(List<Entry> entries, Location location) implements Node {
    /** A key and its value. */
    public record Entry(Scalar key, Node value) {
        public String name() {
            return key.text();
        }
    }

    /** Returns a key's entry. A key whose value is null counts as not there. */
    public Optional<Entry> entry(String key) {
        return written(key).filter(entry -> !(entry.value() instanceof Scalar value && value.isNull()));
    }

    private Optional<Entry> written(String key) {
        return entries.stream().filter(entry -> entry.name().equals(key)).findFirst();
    }

    public Optional<Node> get(String key) {
        return entry(key).map(Entry::value);
    }

    public boolean has(String key) {
        return entry(key).isPresent();
    }

    /** Returns the single value under a key, if the key is there. */
    public Optional<Scalar> scalarAt(String key) {
        return get(key).map(node -> node.scalar(key));
    }

    /** Returns the mapping under a key, which is empty if the key is not there. */
    public Mapping section(String key) {
        return get(key).map(node -> node.mapping(key)).orElseGet(() -> new Mapping(List.of(), location));
    }

    /** Returns the items under a key, of which there are none if the key is not there. */
    public List<Node> itemsAt(String key) {
        return get(key).map(Node::items).orElse(List.of());
    }

    /** Returns the value under a key that {@code owner} cannot do without. */
    public Node required(String key, String owner, String example) {
        return get(key).orElseThrow(() -> new InputException(
                location, owner + " needs " + Wording.quote(key), "Add it, such as " + key + ": " + example));
    }

    /** Returns where a key is written, or where this mapping is if it lacks the key. */
    public Location at(String key) {
        return written(key).map(entry -> entry.key().location()).orElse(location);
    }

    /** Reports every key that is not known. */
    public void allowOnly(Collection<String> known, String owner) {
        Problems.each(entries, entry -> {
            if (!known.contains(entry.name())) {
                throw new InputException(
                        entry.key().location(),
                        owner + " has no key " + Wording.quote(entry.name()),
                        Suggestion.among(entry.name(), known));
            }
            return entry;
        });
    }

    /** Returns a copy in which a key has another value, or is added at the end. */
    public Mapping with(Scalar key, Node value) {
        List<Entry> changed = new ArrayList<>(entries);
        written(key.text())
                .ifPresentOrElse(
                        old -> changed.set(entries.indexOf(old), new Entry(key, value)),
                        () -> changed.add(new Entry(key, value)));
        return new Mapping(List.copyOf(changed), location);
    }

    public Mapping without(String key) {
        return new Mapping(
                entries.stream().filter(entry -> !entry.name().equals(key)).toList(), location);
    }
}
