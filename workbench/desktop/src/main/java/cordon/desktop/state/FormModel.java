package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The controls for a scenario, derived from its model's description. A value is known by its address. Two forms with
 * equal sections differ only in their values.
 */
public final class FormModel {
    private static final int MOST_GROUPS = 20;

    /** A titled part of the form. */
    public record Section(String title, List<Row> rows) {}

    /** One control. */
    public sealed interface Row {}

    /** A number with a slider. */
    public record Slider(String label, List<String> address, String unit, String help, boolean whole) implements Row {}

    /** A value that is typed, or chosen if there are choices. */
    public record Entry(String label, List<String> address, String help, List<String> choices) implements Row {}

    /** Numbers by row and column. With {@code heat}, each cell is coloured by its size. */
    public record Grid(
            String label,
            String help,
            List<String> rows,
            List<String> columns,
            List<List<List<String>>> addresses,
            boolean heat,
            boolean editable)
            implements Row {}

    private final Scenario scenario;
    private final Mapping written;
    private final List<Section> sections = new ArrayList<>();
    private final Map<List<String>, String> values = new HashMap<>();
    private final Map<List<String>, Range> ranges = new HashMap<>();

    /** {@code scenario} is the file's baseline with the latest edits. The file's variants tell how far an input is meant to go. */
    public FormModel(Scenario scenario, ScenarioFile file, Set<String> wholeInputs) {
        this.scenario = scenario;
        this.written = file.yaml();
        add(
                "Inputs",
                scenario.inputs().keySet().stream()
                        .map(name -> input(name, file.variants(), wholeInputs.contains(name))));
        add(
                "Parameters",
                IntStream.range(0, scenario.description().parameters().size())
                        .boxed()
                        .flatMap(this::parameter));
        add("People", people());
        add("Contacts", contacts());
        add("Options", scenario.description().options().stream().map(this::option));
        add("Run", run());
    }

    public List<Section> sections() {
        return sections;
    }

    public String value(List<String> address) {
        return values.getOrDefault(address, "");
    }

    /** Returns what a slider should cover. */
    public Range range(List<String> address) {
        return requireNonNull(ranges.get(address));
    }

    private void add(String title, Stream<Row> rows) {
        Optional.of(rows.toList())
                .filter(list -> !list.isEmpty())
                .ifPresent(list -> sections.add(new Section(title, list)));
    }

    private List<String> number(double value, String... address) {
        values.put(List.of(address), Wording.number(value));
        return List.of(address);
    }

    private Row slider(String label, List<String> address, Range usual, String unit, String help, boolean whole) {
        double value = Double.parseDouble(value(address));
        ranges.put(address, new Range(Math.min(value, usual.min()), Math.max(value, usual.max())));
        return new Slider(label, address, unit, help, whole);
    }

    private Row input(String name, List<Scenario> variants, boolean whole) {
        double value = requireNonNull(scenario.inputs().get(name));
        DoubleSummaryStatistics seen = DoubleStream.concat(
                        DoubleStream.of(value),
                        variants.stream()
                                .mapToDouble(variant -> variant.inputs().getOrDefault(name, value)))
                .summaryStatistics();
        double top = whole
                ? Math.max(14, 2 * seen.getMax())
                : seen.getMax() < 1 || (seen.getMax() == 1 && seen.getMin() == 0) ? 1 : 2 * seen.getMax();
        return slider(
                name,
                number(value, "inputs", name),
                new Range(Math.min(0, 2 * seen.getMin()), top),
                whole ? "days" : "",
                "",
                whole);
    }

    private Stream<Row> parameter(int index) {
        Parameter parameter = scenario.description().parameters().get(index);
        Schedule schedule = scenario.numbers().parameters().get(index);
        String name = parameter.name();
        boolean own = scenario.model().installed().isEmpty();
        double size = Math.abs(schedule.on(Schedule.START)[0]);
        Range usual = own ? new Range(0, size == 0 ? 1 : 2.5 * size) : parameter.usual();
        String help = parameter.help() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")");
        boolean scheduled = schedule.days().size() > 1;
        Node node = written.section("parameters").get(name).orElse(null);
        boolean byGroup = (!scheduled
                        && node != null
                        && !(node instanceof Scalar)
                        && !scenario.groups().names().isEmpty())
                || schedule.days().stream()
                        .anyMatch(day ->
                                Arrays.stream(schedule.on(day)).distinct().count() > 1);
        Function<Integer, String> key = day -> ResolvedScenario.key(day, scenario.calendar());
        Function<Integer, String> period = day -> day == Schedule.START
                ? "at first"
                : "from " + (scenario.calendar().start() == null ? "day " : "") + key.apply(day);
        if (byGroup) {
            List<String> groups = scenario.groups().names();
            return Stream.of(grid(
                    name,
                    help,
                    scheduled ? schedule.days().stream().map(period).toList() : List.of(""),
                    groups,
                    (p, g) -> scheduled
                            ? number(
                                    schedule.on(schedule.days().get(p))[g],
                                    "parameters",
                                    name,
                                    "schedule",
                                    key.apply(schedule.days().get(p)),
                                    groups.get(g))
                            : number(schedule.on(Schedule.START)[g], "parameters", name, groups.get(g)),
                    false,
                    true));
        }
        return schedule.days().stream()
                .limit(50)
                .map(day -> slider(
                        scheduled ? name + " " + period.apply(day) : name,
                        scheduled
                                ? number(schedule.on(day)[0], "parameters", name, "schedule", key.apply(day))
                                : number(schedule.on(day)[0], "parameters", name),
                        usual,
                        parameter.unit(),
                        day == Schedule.START ? parameter.help() : "",
                        false));
    }

    private Stream<Row> people() {
        List<String> groups = scenario.groups().names();
        InitialState initial = scenario.initial();
        List<Row> rows = new ArrayList<>();
        if (written.get("population").orElse(null) instanceof Scalar) {
            rows.add(new Entry("Population", number(initial.size(Groups.ALL), "population"), "", List.of()));
        } else if (!groups.isEmpty()) {
            boolean isFiled = !written.section("population").has(groups.get(0));
            rows.add(grid(
                    "Population",
                    isFiled ? "From a file" : "",
                    List.of(""),
                    groups,
                    (row, g) -> number(initial.size(g), "population", groups.get(g)),
                    false,
                    !isFiled));
        }
        Description model = scenario.description();
        for (int c = 0; c < model.compartments().size(); c++) {
            Compartment compartment = model.compartments().get(c);
            int index = c;
            Optional<Node> node = written.section("initial").get(compartment.name());
            String label = compartment.label() + " at first";
            if (node.filter(given -> !(given instanceof Scalar) && !groups.isEmpty())
                    .isPresent()) {
                rows.add(grid(
                        label,
                        "",
                        List.of(""),
                        groups,
                        (row, g) -> number(initial.count(index, g), "initial", compartment.name(), groups.get(g)),
                        false,
                        true));
            } else if (node.isPresent()
                    || model.infected().indexOf(compartment.name()) == 0
                    || model.immune().equals(Optional.of(compartment.name()))) {
                rows.add(new Entry(
                        label, number(initial.count(c, Groups.ALL), "initial", compartment.name()), "", List.of()));
            }
        }
        return rows.stream();
    }

    private Stream<Row> contacts() {
        List<String> groups = scenario.groups().names();
        Contacts contacts = scenario.contacts();
        Node all = written.get("contacts").orElse(null);
        return (contacts.settings().isEmpty() ? Map.of("", contacts.total()) : contacts.settings())
                .entrySet().stream().filter(setting -> groups.size() > 1).map(setting -> {
                    boolean inline = !written.has("contact_bands")
                            && (all instanceof Mapping named
                                            ? named.get(setting.getKey()).orElse(null)
                                            : all)
                                    instanceof Sequence;
                    return grid(
                            setting.getKey().isEmpty() ? "All settings" : setting.getKey(),
                            "Daily contacts of a person of the row's group"
                                    + (inline
                                            ? ""
                                            : written.has("contact_bands")
                                                    ? ", merged from finer bands"
                                                    : ", from a file"),
                            groups,
                            groups,
                            (i, j) -> number(
                                    setting.getValue()[i * groups.size() + j],
                                    Stream.of(
                                                    "contacts",
                                                    setting.getKey(),
                                                    Integer.toString(i + 1),
                                                    Integer.toString(j + 1))
                                            .filter(segment -> !segment.isEmpty())
                                            .toArray(String[]::new)),
                            true,
                            inline);
                });
    }

    private Row grid(
            String label,
            String help,
            List<String> rows,
            List<String> columns,
            BiFunction<Integer, Integer, List<String>> cell,
            boolean heat,
            boolean editable) {
        List<String> shownRows = rows.stream().limit(heat ? MOST_GROUPS : 50).toList();
        List<String> shown = columns.stream().limit(MOST_GROUPS).toList();
        return new Grid(
                label,
                help + (shown.size() < columns.size() ? " Only the first " + MOST_GROUPS + " groups are shown." : ""),
                shownRows,
                shown,
                IntStream.range(0, shownRows.size())
                        .mapToObj(r -> IntStream.range(0, shown.size())
                                .mapToObj(c -> cell.apply(r, c))
                                .toList())
                        .toList(),
                heat,
                editable);
    }

    private Row option(Option option) {
        List<String> address = List.of("options", option.name());
        values.put(
                address,
                written.section("options")
                        .get(option.name())
                        .map(YamlEditor::spell)
                        .or(option::defaultValue)
                        .orElse(""));
        if (option.kind() == Option.Kind.FLAG) {
            values.put(address, Boolean.toString(scenario.options().flag(option.name())));
        }
        return new Entry(
                option.name(),
                address,
                option.help(),
                option.kind() == Option.Kind.FLAG ? List.of("false", "true") : option.choices());
    }

    private Stream<Row> run() {
        List<Row> rows = new ArrayList<>();
        if (scenario.model() instanceof ScenarioModel.Compartmental) {
            values.put(
                    List.of("method"),
                    String.valueOf(scenario.method().resolved().get("method")));
            rows.add(new Entry(
                    "Method",
                    List.of("method"),
                    "Equations, exact random events, or random steps",
                    List.of("ode", "gillespie", "binomial")));
        }
        boolean dated = written.has("end");
        values.put(
                List.of(dated ? "end" : "days"),
                written.get(dated ? "end" : "days").map(Node::inline).orElse(""));
        values.put(List.of("seed"), Long.toString(scenario.seed()));
        rows.add(new Entry("Last day", List.of(dated ? "end" : "days"), "", List.of()));
        rows.add(new Entry("Replicates", number(scenario.replicates(), "replicates"), "", List.of()));
        rows.add(new Entry("Seed", List.of("seed"), "", List.of()));
        return rows.stream();
    }
}
