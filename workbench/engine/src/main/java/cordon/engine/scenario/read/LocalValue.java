package cordon.engine.scenario.read;

import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.scenario.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A value under {@code regions.local}, as a change to its address. They apply in the order in which they are written.
 *
 * @param path the keys under which it is written
 */
public record LocalValue(List<String> path, ValueChange change) {
    /** Returns those that a scenario has. */
    public static List<LocalValue> in(Mapping root) {
        List<LocalValue> values = new ArrayList<>();
        Problems.each(root.section("regions").section("local").entries(), region -> {
            collect(
                    List.of("regions", "local", region.name()),
                    "regions.local." + Address.spell(region.name()),
                    region.value(),
                    values);
            return region;
        });
        return values;
    }

    /** Returns a change, or if it is to a whole section such as {@code initial}, one for each of its keys. */
    static List<ValueChange> each(ValueChange change) {
        List<LocalValue> values = new ArrayList<>();
        add(List.of(), change, values);
        return values.stream().map(LocalValue::change).toList();
    }

    private static void collect(List<String> path, String address, Node keys, List<LocalValue> into) {
        for (Mapping.Entry entry : keys.mapping(address).entries()) {
            add(
                    Stream.concat(path.stream(), Stream.of(entry.name())).toList(),
                    new ValueChange(
                            Address.parse(
                                    address + "." + entry.name(), entry.key().location()),
                            entry.value()),
                    into);
        }
    }

    private static void add(List<String> path, ValueChange change, List<LocalValue> into) {
        if (change.address().withoutRegion().segments().size() == 1) {
            collect(path, change.address().text(), change.value(), into);
        } else {
            into.add(new LocalValue(path, change));
        }
    }
}
