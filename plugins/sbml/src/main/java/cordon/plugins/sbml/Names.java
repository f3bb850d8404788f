package cordon.plugins.sbml;

import static java.util.Objects.requireNonNull;

import cordon.sdk.Description;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the scenario calls each symbol: its id, with an underscore if Cordon reserves that. */
final class Names {
    private final Map<String, String> byId = new HashMap<>();

    /** The names of {@code columns} head columns of the results, so more of them are reserved. */
    Names(SbmlModel model, List<String> columns, Collection<String> others) {
        List<String> ids =
                Stream.concat(columns.stream(), others.stream()).distinct().toList();
        Map<String, Long> uses = ids.stream()
                .collect(Collectors.groupingBy(id -> model.symbol(id).id(), Collectors.counting()));
        Set<String> taken = new HashSet<>(ids);
        for (String id : ids) {
            String own = model.symbol(id).id();
            String name = own.equals(id) || uses.getOrDefault(own, 0L) == 1
                    ? own
                    : own + "_" + id.substring(0, id.indexOf('.'));
            boolean column = columns.contains(id);
            // No ending frees a name such as new_cases.
            name = column && !isFree(name + "_", true) ? "_" + name : name;
            while (!isFree(name, column) || (!name.equals(id) && !taken.add(name))) {
                name += "_";
            }
            byId.put(id, name);
            if (own.equals(id) && !name.equals(id)) {
                model.notes.add(id + " is called " + name + ", since Cordon reserves its name");
            }
        }
    }

    String of(String id) {
        return requireNonNull(byId.get(id));
    }

    private static boolean isFree(String name, boolean column) {
        Description.Builder trial = Description.of("trial", "");
        try {
            Description.Builder unused = column ? trial.series(name, "0") : trial.define(name, "0");
            return true;
        } catch (IllegalArgumentException reserved) {
            return false;
        }
    }
}
