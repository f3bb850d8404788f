package cordon.desktop.edit;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Adds, renames and removes a group, wherever the scenario, its variants and its scripts give values by group. */
public final class GroupEdits {
    public static final String NAME = "Name";
    public static final String PEOPLE = "People";
    public static final String OTHERS = "Name of the people so far";

    private final Draft draft;
    private final Scenario scenario;
    private final List<String> groups;

    public GroupEdits(Draft draft) {
        this.draft = draft;
        this.scenario = draft.scenario();
        this.groups = scenario.groups().names();
    }

    /** {@code others} names the present people, if they have no group yet. */
    public void add(String name, String size, String others) {
        requireFree(NAME, name);
        double people = TypedNumber.in(PEOPLE, size);
        if (people <= 0) {
            throw Draft.refusal(PEOPLE, "A group needs more than 0 people.");
        }
        new PeopleEdits(draft).writeOut();
        double[] sizes = IntStream.rangeClosed(0, scenario.groups().count())
                .mapToDouble(
                        g -> g < scenario.groups().count() ? scenario.initial().size(g) : people)
                .toArray();
        if (groups.isEmpty()) {
            requireFree(OTHERS, others);
            if (others.equals(name)) {
                throw Draft.refusal(NAME, "The two groups need different names.");
            }
            draft.edit(yaml -> yaml.withAfter("days", "population", Map.of(others, sizes[0]))
                    .with(List.of("population", name), people));
        }
        if (!draft.yaml().has("contacts")) {
            draft.edit(yaml -> yaml.withAfter("population", "contacts", 0)
                    .withLines(List.of("contacts"), PeopleEdits.evenMixing(sizes, 1), 1));
        }
        for (WrittenValue value : WrittenValue.all(draft.yaml())) {
            List<Node> items = value.node().items();
            if (isMatrix(value) && items.size() < sizes.length) {
                widen(value, sizes);
            } else if (isByGroup(value) && value.node() instanceof Sequence) {
                draft.edit(yaml -> yaml.appending(
                        value.path(), value.section().equals("initial") ? 0 : items.get(items.size() - 1)));
            } else if (isByGroup(value)
                    && !value.section().equals("initial")
                    && !value.key().equals("columns")) {
                List<Mapping.Entry> entries = ((Mapping) value.node()).entries();
                draft.edit(yaml -> yaml.with(
                        WrittenValue.joined(value.path(), name),
                        value.section().equals("population")
                                ? people
                                : entries.get(entries.size() - 1).value()));
            }
        }
    }

    public void rename(String old, String name) {
        if (name.equals(old)) {
            return;
        }
        requireFree(NAME, name);
        List<SourceText> scripts = draft.file().scripts();
        new PeopleEdits(draft).writeOut();
        for (WrittenValue value : WrittenValue.all(draft.yaml())) {
            if (isByGroup(value)) {
                draft.edit(yaml -> yaml.renaming(WrittenValue.joined(value.path(), old), name));
            } else if (namesGroup(value, old)) {
                draft.edit(yaml -> yaml.with(value.path(), name));
            }
            if (addresses(value, old)) {
                draft.edit(yaml -> yaml.renaming(value.path(), value.keyWith(old, name)));
            }
        }
        scripts.forEach(script -> draft.write(Draft.pathOf(script), GroovyText.withString(script.text(), old, name)));
    }

    public void remove(String name) {
        if (groups.size() < 2) {
            throw Draft.refusal(NAME, "The last group cannot be removed.");
        }
        for (SourceText script : draft.file().scripts()) {
            if (!GroovyText.withString(script.text(), name, "").equals(script.text())) {
                throw Draft.refusal(
                        NAME,
                        Draft.pathOf(script).getFileName() + " names this group. Take it out of that policy first.");
            }
        }
        new PeopleEdits(draft).writeOut();
        String place = Integer.toString(groups.indexOf(name) + 1);
        for (WrittenValue value : WrittenValue.all(draft.yaml())) {
            if (addresses(value, name)) {
                draft.prune(value.path(), value.isStudied() ? 0 : 2);
            } else if (isMatrix(value)) {
                for (int row = 1; row <= groups.size(); row++) {
                    draft.prune(
                            WrittenValue.joined(WrittenValue.joined(value.path(), Integer.toString(row)), place),
                            Integer.MAX_VALUE);
                }
                draft.edit(yaml -> yaml.removing(WrittenValue.joined(value.path(), place)));
            } else if (isByGroup(value)) {
                draft.prune(
                        WrittenValue.joined(value.path(), value.node() instanceof Sequence ? place : name),
                        value.path().get(0).equals("initial") ? 1 : Integer.MAX_VALUE);
            }
        }
    }

    /** Gives the new group the mean number of contacts, spread over all people alike, and makes them reciprocal. */
    private void widen(WrittenValue matrix, double[] sizes) {
        int last = sizes.length - 1;
        double everyone = Arrays.stream(sizes).sum();
        double contacts = 0;
        for (int g = 0; g < last; g++) {
            contacts += sizes[g]
                    * matrix.node().items().get(g).items().stream()
                            .mapToDouble(cell -> cell.scalar("contacts").number("contacts"))
                            .sum();
        }
        List<Double> row = PeopleEdits.evenMixing(sizes, contacts / (everyone - sizes[last]))
                .get(last);
        for (int g = 1; g <= last; g++) {
            List<String> path = WrittenValue.joined(matrix.path(), Integer.toString(g));
            draft.edit(yaml -> yaml.appending(path, row.get(last)));
        }
        draft.edit(yaml -> yaml.appending(matrix.path(), row));
    }

    /** Returns the address of a value, other than the population, that is given by group. */
    Optional<String> firstByGroup() {
        return WrittenValue.all(draft.yaml()).stream()
                .filter(value -> isByGroup(value) && !value.path().equals(List.of("population")))
                .map(value -> String.join(".", value.address()).replaceFirst("^parameters\\.", ""))
                .reduce((later, earlier) -> earlier);
    }

    private void requireFree(String field, String name) {
        new Scalar(name, true, Location.of(field)).name("a group");
        if (groups.contains(name)) {
            throw Draft.refusal(field, "There is a group " + Wording.quote(name) + " already.");
        }
    }

    private static boolean isMatrix(WrittenValue value) {
        return value.section().equals("contacts")
                && !value.isStudied()
                && value.node() instanceof Sequence rows
                && rows.nodes().stream().allMatch(Sequence.class::isInstance);
    }

    private boolean isByGroup(WrittenValue value) {
        boolean may = switch (value.section()) {
            case "parameters", "initial" -> value.address().size() > 1;
            case "population" -> true;
            case "observations" ->
                value.key().endsWith("reporting") || (value.key().equals("columns") && value.node() instanceof Mapping);
            default -> false;
        };
        return may
                && !groups.isEmpty()
                && !value.isStudied()
                && !Set.of("schedule", "column", "date").contains(value.key())
                && !value.path().contains("where")
                && (value.node() instanceof Mapping named
                        ? !named.entries().isEmpty()
                                && named.entries().stream()
                                        .map(Mapping.Entry::name)
                                        .allMatch(groups::contains)
                        : value.node() instanceof Sequence list
                                && list.nodes().size() == groups.size()
                                && !value.path().contains("columns"));
    }

    private static boolean namesGroup(WrittenValue value, String group) {
        return value.is(group)
                && (value.section().equals("between_groups")
                        ? Set.of("from", "to").contains(value.key())
                        : value.section().equals("observations") && value.key().equals("group"));
    }

    private static boolean addresses(WrittenValue value, String group) {
        return value.isAddressed()
                && value.address().size() > (value.section().equals("population") ? 1 : 2)
                && Set.of("parameters", "initial", "population").contains(value.section())
                && value.address().get(value.address().size() - 1).equals(group);
    }
}
