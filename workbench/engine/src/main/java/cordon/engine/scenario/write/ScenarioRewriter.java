package cordon.engine.scenario.write;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.WalkAddress;
import cordon.engine.scenario.read.DescribedInput;
import cordon.engine.scenario.read.LocalValue;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes changes into the text of a scenario, so that the text alone gives what the changes gave. */
public final class ScenarioRewriter {
    private final Scenario changed;
    private YamlEditor text;

    private ScenarioRewriter(String text, Scenario changed) {
        this.text = new YamlEditor(text);
        this.changed = changed;
    }

    /** Returns the file's text with the command line's changes and some more in place, and its comments kept. */
    public static String of(ScenarioFile file, List<ValueChange> more) {
        Scenario changed = file.with(file.baseline(), more);
        List<ValueChange> all =
                Stream.concat(file.flags().stream(), more.stream()).toList();
        ScenarioRewriter rewriting = new ScenarioRewriter(file.source().text(), changed);
        rewriting.apply(all);
        rewriting.balanceVariants(file, more);
        String inPlace = rewriting.text.text();
        boolean right = gives(file, rewriting.text, changed);
        if (right && !inPlace.contains("&")) {
            return inPlace;
        }
        // A value that an anchor shares cannot be changed alone, so the aliases are written out.
        rewriting.text = new YamlEditor(tree(file.source().text()).entries().stream()
                .map(entry -> YamlEditor.spell(entry.name()) + ": " + YamlEditor.spell(entry.value()) + "\n")
                .collect(Collectors.joining(
                        "",
                        file.source()
                                .text()
                                .lines()
                                .filter(line -> line.strip().startsWith("#"))
                                .map(line -> line.strip() + "\n")
                                .collect(Collectors.joining()),
                        "")));
        rewriting.apply(all);
        rewriting.balanceVariants(file, more);
        String writtenOut = rewriting.text.text();
        return right && YamlEditor.spell(tree(inPlace)).equals(YamlEditor.spell(tree(writtenOut)))
                ? inPlace
                : writtenOut;
    }

    /** A scenario's text, and the scenario with the numbers that the text now has. */
    public record Edit(String text, Scenario scenario) {}

    /** Changes values as a form does, without reading any file. What an anchor shares changes with it. */
    public static Edit edit(String text, Scenario scenario, List<ValueChange> changes) {
        ScenarioNumbers numbers = scenario.numbers();
        for (ValueChange change : changes) {
            Optional<NumberAddress> number = NumberAddress.of(scenario, change.address());
            if (number.isPresent() && (change.isRefinement() || change.value() instanceof Scalar)) {
                String what = change.address().text();
                numbers = number.get().set(numbers, change.value().scalar(what).number(what));
            }
        }
        ScenarioRewriter rewriting = new ScenarioRewriter(text, scenario.with(numbers));
        rewriting.apply(changes);
        return new Edit(rewriting.text.text(), rewriting.changed);
    }

    /** Returns the text of a scenario with the names of its files as they must be in another folder, where some have copies. */
    public static String movedTo(ScenarioFile file, Path folder, Map<Path, Path> copies) throws IOException {
        Map<Location, String> names = new HashMap<>();
        for (Map.Entry<Location, Path> reference : file.references().entrySet()) {
            if (reference.getKey().file().equals(file.source().name())) {
                Path target = real(copies.getOrDefault(
                        reference.getValue().toAbsolutePath().normalize(), reference.getValue()));
                Path from = real(folder);
                // What shares no folder with the new place does not move with it.
                boolean near = Objects.equals(from.getRoot(), target.getRoot())
                        && from.getNameCount() > 0
                        && from.getName(0).equals(target.getName(0));
                names.put(
                        reference.getKey(),
                        (near ? from.relativize(target) : target).toString().replace(File.separatorChar, '/'));
            }
        }
        return new YamlEditor(file.source().text()).with(names).text();
    }

    private static Path real(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        return Files.exists(absolute)
                ? absolute.toRealPath()
                : real(requireNonNull(absolute.getParent()))
                        .resolve(absolute.getFileName())
                        .normalize();
    }

    private static boolean gives(ScenarioFile file, YamlEditor text, Scenario changed) {
        try {
            Map<String, Object> wanted = ResolvedScenario.of(changed);
            Map<String, Object> given =
                    ResolvedScenario.of(file.withText(text.text(), List.of()).baseline());
            List.of(wanted, given).forEach(resolved -> resolved.remove("observations"));
            return wanted.equals(given);
        } catch (InputException broken) {
            return false;
        }
    }

    private static Mapping tree(String text) {
        return YamlReader.read(new SourceText("", text), new Problems()).mapping("a scenario");
    }

    private void apply(List<ValueChange> changes) {
        changes.forEach(this::apply);
        if (changesCounts(changes) && tree(text.text()).get("initial").orElse(null) instanceof Mapping counts) {
            String susceptible = changed.description().susceptible();
            counts.get(susceptible).ifPresent(written -> rest(List.of("initial", susceptible), written, changed));
        }
    }

    /** A variant that gives the susceptible must add up with the other counts too. */
    private void balanceVariants(ScenarioFile file, List<ValueChange> more) {
        if (!changesCounts(more) || file.variants().size() == 1) {
            return;
        }
        for (Scenario variant : file.withWritten(more).variants()) {
            String address = "initial." + variant.description().susceptible();
            tree(text.text())
                    .section("variants")
                    .section(variant.variant())
                    .get(address)
                    .ifPresent(written -> rest(List.of("variants", variant.variant(), address), written, variant));
        }
    }

    private static boolean changesCounts(List<ValueChange> changes) {
        return changes.stream().anyMatch(change -> change.address().section().equals("initial"));
    }

    /** Writes the susceptible, who have taken the rest of the population, unless they are as they were. */
    private void rest(List<String> path, Node written, Scenario scenario) {
        int susceptible = scenario.compartment(scenario.description().susceptible(), written.location());
        double[] byGroup = IntStream.range(0, scenario.groups().count())
                .mapToDouble(g -> scenario.initial().written(susceptible, g))
                .toArray();
        if (written instanceof Scalar && byGroup.length == 1) {
            number(path, Optional.of(written), byGroup[0]);
        } else if (!(written instanceof Scalar total
                && total.isNumber()
                && total.number("") == scenario.initial().written(susceptible, Groups.ALL))) {
            values(path, Optional.of(written).filter(node -> !(node instanceof Scalar)), byGroup, false);
        }
    }

    private void apply(ValueChange given) {
        Mapping root = tree(text.text());
        ValueChange change = given.in(root);
        List<String> path = change.address().segments();
        String section = path.get(0);
        if (section.equals("observations")
                && path.size() > 2
                && path.get(path.size() - 2).equals("weekdays")) {
            // The word fit becomes the seven weights.
            Mapping weighted = change.applyTo(root);
            List<Node> entries = weighted.itemsAt(section);
            text = text.with(
                    path.subList(0, path.size() - 1),
                    ((Mapping) entries.get(path.size() == 3 ? 0 : Integer.parseInt(path.get(1)) - 1))
                            .get("weekdays")
                            .orElseThrow());
        } else if (change.address().region().isPresent()) {
            local(root, change);
        } else if (WalkAddress.isValue(change.address())) {
            text = text.with(
                    path.subList(0, 3),
                    change.applyTo(root)
                            .section(section)
                            .section(path.get(1))
                            .get("values")
                            .orElseThrow());
        } else if (!change.isRefinement() || change.address().asKeyOfTable(root).isPresent()) {
            text = text.without(section.equals("days") ? "end" : section.equals("end") ? "days" : "")
                    .with(
                            change.value() instanceof Scalar ? DescribedInput.pathOfValue(root, path) : path,
                            change.value());
        } else if (section.equals("initial")) {
            int compartment = changed.compartment(path.get(1), change.address().location());
            values(
                    path.subList(0, 2),
                    tree(text.text()).section(section).get(path.get(1)).filter(node -> !(node instanceof Scalar)),
                    IntStream.range(0, changed.groups().count())
                            .mapToDouble(g -> changed.initial().written(compartment, g))
                            .toArray(),
                    false);
        } else {
            schedule(path.subList(0, 2), change.address().location());
        }
    }

    /** A region's values apply in their order, so this one takes the place of its like, or else comes last. */
    private void local(Mapping root, ValueChange change) {
        List<String> path = change.address().segments();
        List<LocalValue> kin = LocalValue.in(root).stream()
                .filter(value -> value.change()
                        .address()
                        .ofWholeValue()
                        .equals(change.address().ofWholeValue()))
                .toList();
        if (kin.size() == 1 && kin.get(0).change().address().segments().equals(path)) {
            text = text.with(kin.get(0).path(), change.value());
            return;
        }
        kin.stream()
                .filter(value -> value.change().address().isWithin(change.address()))
                .forEach(value -> text = text.removing(value.path()));
        String key = path.stream().skip(3).map(Address::spell).collect(Collectors.joining("."));
        text = text.with(List.of("regions", "local", path.get(2), key), change.value());
    }

    private void schedule(List<String> path, Location at) {
        ScenarioNumbers numbers = changed.numbers();
        Schedule schedule = path.get(0).equals("inputs")
                ? numbers.input(path.get(1), at)
                : numbers.parameters().get(ParameterPart.indexOf(path.get(1), changed.description(), at));
        Optional<Node> written = tree(text.text()).section(path.get(0)).get(path.get(1));
        if (written.orElse(null) instanceof Mapping mapping
                && mapping.has("schedule")
                && !mapping.section("schedule").has("file")
                && (schedule.days().size() > 1
                        || mapping.section("schedule").entries().size() == 1)) {
            Map<Integer, Mapping.Entry> periods = new HashMap<>();
            mapping.section("schedule")
                    .entries()
                    .forEach(entry -> periods.put(
                            entry.name().equals("start")
                                    ? Schedule.START
                                    : changed.calendar().day(entry.key(), "a day"),
                            entry));
            for (int day : schedule.days()) {
                Optional<Mapping.Entry> period = Optional.ofNullable(periods.get(day));
                if (period.isPresent()
                        || day != Schedule.START
                        || schedule.changeAfter(day) > changed.calendar().firstDay()) {
                    String key = period.map(Mapping.Entry::name).orElse(ResolvedScenario.key(day, changed.calendar()));
                    period(
                            List.of(path.get(0), path.get(1), "schedule", key),
                            period.map(Mapping.Entry::value),
                            schedule,
                            day);
                }
            }
        } else if (schedule.days().size() > 1) {
            text = text.with(path, ResolvedScenario.asWritten(schedule, changed));
        } else {
            period(path, written, schedule, Schedule.START);
        }
    }

    private void period(List<String> path, Optional<Node> written, Schedule schedule, int day) {
        Optional<Node> r0 = written.filter(
                        node -> node instanceof Mapping keys && keys.entries().size() == 1)
                .flatMap(node -> ((Mapping) node).get(ParameterPart.R0));
        if (schedule.r0On(day).isEmpty()) {
            values(
                    path,
                    written.filter(node -> r0.isEmpty() && !(node instanceof Mapping keys && keys.has("schedule"))),
                    schedule.on(day),
                    true);
        } else if (r0.isPresent()) {
            number(
                    Stream.concat(path.stream(), Stream.of(ParameterPart.R0)).toList(),
                    r0,
                    schedule.r0On(day).getAsDouble());
        } else {
            text = text.with(path, Map.of(ParameterPart.R0, schedule.r0On(day).getAsDouble()));
        }
    }

    /** Writes the numbers that differ from what is there. With {@code shared}, one number can stand for every group. */
    private void values(List<String> path, Optional<Node> written, double[] byGroup, boolean shared) {
        Groups groups = changed.groups();
        Node node = written.orElse(null);
        if (node instanceof Sequence || node instanceof Mapping) {
            for (int g = 0; g < byGroup.length; g++) {
                String key = node instanceof Mapping ? groups.name(g) : Integer.toString(g + 1);
                number(
                        Stream.concat(path.stream(), Stream.of(key)).toList(),
                        node instanceof Mapping mapping
                                ? mapping.get(key)
                                : Optional.of(node.items().get(g)),
                        byGroup[g]);
            }
        } else if (shared && Arrays.stream(byGroup).distinct().count() == 1) {
            number(path, written, byGroup[0]);
        } else {
            text = text.with(path, ResolvedScenario.byGroup(groups, g -> byGroup[g]));
        }
    }

    private void number(List<String> path, Optional<Node> written, double value) {
        if (!(written.orElse(null) instanceof Scalar before && before.isNumber() && before.number("") == value)) {
            text = text.with(path, value);
        }
    }
}
