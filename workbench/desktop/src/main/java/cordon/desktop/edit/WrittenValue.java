package cordon.desktop.edit;

import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.scenario.Address;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A value in a scenario's YAML.
 *
 * @param path where it is written
 * @param address what it sets, which differs from the path inside a variant or a study. A region's own value has the address of the scenario's.
 */
record WrittenValue(List<String> path, List<String> address, Node node) {
    private static final Set<List<String>> STUDIES = Set.of(
            List.of("fit", "parameters"),
            List.of("sweep"),
            List.of("sensitivity", "vary"),
            List.of("optimize", "vary"));

    /** Returns all values, the last first and parts before their whole, so that changing one moves none to come. */
    static List<WrittenValue> all(Mapping root) {
        List<WrittenValue> all = new ArrayList<>();
        new WrittenValue(List.of(), List.of(), root).collect(all);
        Collections.reverse(all);
        return all;
    }

    static List<String> joined(List<String> path, String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }

    String key() {
        return path.get(path.size() - 1);
    }

    String section() {
        return address.get(0);
    }

    /** Returns whether its key is an address. */
    boolean isAddressed() {
        return holdsAddresses(path.subList(0, path.size() - 1));
    }

    /** Returns whether it says how a fit or a study varies a value, and is not that value. */
    boolean isStudied() {
        return STUDIES.stream().anyMatch(study -> Collections.indexOfSubList(path, study) == 0);
    }

    boolean is(String text) {
        return node instanceof Scalar scalar && scalar.text().equals(text);
    }

    /** Returns its key, which is an address, with another name for one part. */
    String keyWith(String old, String name) {
        return key().replaceFirst(
                        "(?<=\\.)(\"" + Pattern.quote(old) + "\"|" + Pattern.quote(old) + ")(?=\\.|$)",
                        Matcher.quoteReplacement(name.contains(".") ? '"' + name + '"' : name));
    }

    private static boolean holdsAddresses(List<String> path) {
        return STUDIES.contains(path)
                || (path.size() == 2 && path.get(0).equals("variants"))
                || (path.size() == 3 && path.subList(0, 2).equals(List.of("regions", "local")));
    }

    private void collect(List<WrittenValue> all) {
        if (!path.isEmpty()) {
            all.add(this);
        }
        if (node instanceof Mapping mapping) {
            for (Mapping.Entry entry : mapping.entries()) {
                List<String> inner = joined(address, entry.name());
                new WrittenValue(
                                joined(path, entry.name()),
                                holdsAddresses(path)
                                        ? new Problems()
                                                .attempt(
                                                        () -> Address.of(entry.name())
                                                                .withoutRegion()
                                                                .segments(),
                                                        inner)
                                        : inner,
                                entry.value())
                        .collect(all);
            }
        } else if (node instanceof Sequence list) {
            for (int i = 1; i <= list.nodes().size(); i++) {
                new WrittenValue(
                                joined(path, Integer.toString(i)),
                                joined(address, Integer.toString(i)),
                                list.nodes().get(i - 1))
                        .collect(all);
            }
        }
    }
}
