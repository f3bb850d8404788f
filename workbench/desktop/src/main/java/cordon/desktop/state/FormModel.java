package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Ageing;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.read.DescribedInput;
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
import java.util.OptionalDouble;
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
    public record Slider(
            String label, List<String> address, String unit, String help, boolean whole, OptionalDouble step)
            implements Row {}

    /** A yes or a no, which the scenario writes as 1 or 0. */
    public record Switch(String label, List<String> address, String help) implements Row {}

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
                Stream.concat(
                        scenario.inputs().keySet().stream().map(name -> input(name, file, wholeInputs.contains(name))),
                        scenario.numbers().scheduledInputs().entrySet().stream()
                                .flatMap(input -> scheduledInput(input.getKey(), input.getValue()))));
        add(
                "Parameters",
                IntStream.range(0, scenario.description().parameters().size())
                        .boxed()
                        .flatMap(this::parameter));
        add("People", people());
        add("Stages and ageing", Stream.concat(stages(), ageing()));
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
        return slider(new Slider(label, address, unit, help, whole, OptionalDouble.empty()), usual);
    }

    private Row slider(Slider slider, Range usual) {
        List<String> address = slider.address();
        double value = Double.parseDouble(value(address));
        ranges.put(address, new Range(Math.min(value, usual.min()), Math.max(value, usual.max())));
        return slider;
    }

    private Row input(String name, ScenarioFile file, boolean whole) {
        double value = requireNonNull(scenario.inputs().get(name));
        DoubleSummaryStatistics seen = DoubleStream.concat(
                        DoubleStream.of(value),
                        file.variants().stream()
                                .mapToDouble(variant -> variant.inputs().getOrDefault(name, value)))
                .summaryStatistics();
        double top = whole
                ? Math.max(14, 2 * seen.getMax())
                : seen.getMax() < 1 || (seen.getMax() == 1 && seen.getMin() == 0) ? 1 : 2 * seen.getMax();
        DescribedInput described = file.describedInput(name);
        List<String> address = number(value, "inputs", name);
        if (described.isSwitch() && (value == 0 || value == 1)) {
            return new Switch(name, address, described.help());
        }
        double min = described
                .min()
                .orElse(Math.min(0, 2 * Math.min(seen.getMin(), described.max().orElse(0))));
        return slider(
                new Slider(name, address, described.unit(), described.help(), whole, described.step()),
                new Range(min, described.max().orElse(Math.max(top, 2 * min))));
    }

    private Stream<Row> scheduledInput(String name, Schedule schedule) {
        DoubleSummaryStatistics seen = schedule.values().summaryStatistics();
        return sliders(
                List.of("inputs", name),
                schedule,
                new Range(Math.min(0, 2 * seen.getMin()), seen.getMax() <= 1 ? 1 : 2 * seen.getMax()),
                "",
                "");
    }

    /** Returns a slider for what a table is multiplied by, or else one for each period: of its value, or of its R0. */
    private Stream<Row> sliders(List<String> address, Schedule schedule, Range usual, String unit, String help) {
        String name = address.get(1);
        if (schedule.times().isPresent()) {
            double times = schedule.times().getAsDouble();
            return Stream.of(slider(
                    name + ", times its table",
                    number(times, address.get(0), name, "schedule", "times"),
                    new Range(0, times == 0 ? 1 : 2.5 * Math.abs(times)),
                    "",
                    help,
                    false));
        }
        boolean scheduled = schedule.days().size() > 1;
        return schedule.days().stream().limit(50).map(day -> {
            List<String> path = new ArrayList<>(address);
            path.addAll(scheduled ? List.of("schedule", ResolvedScenario.key(day, scenario.calendar())) : List.of());
            String label = scheduled ? name + " " + period(day) : name;
            double value = schedule.on(day)[0];
            OptionalDouble r0 = schedule.r0On(day);
            r0.ifPresent(wanted -> path.add(ParameterPart.R0));
            List<String> at = number(r0.orElse(value), path.toArray(String[]::new));
            return r0.isPresent()
                    ? slider(
                            "R0, by " + label,
                            at,
                            new Range(0, Math.max(5, 1.5 * r0.getAsDouble())),
                            "",
                            name + " is worked out to give it",
                            false)
                    : slider(label, at, usual, unit, day == Schedule.START ? help : "", false);
        });
    }

    private String period(int day) {
        return day == Schedule.START
                ? "at first"
                : "from " + (scenario.calendar().start() == null ? "day " : "")
                        + ResolvedScenario.key(day, scenario.calendar());
    }

    private Stream<Row> stages() {
        return scenario.model() instanceof ScenarioModel.Compartmental own
                ? written.section("stages").entries().stream()
                        .map(entry -> new Entry(
                                "Stages of " + entry.name(),
                                number(
                                        own.staged()
                                                .states()
                                                .stages(scenario.compartment(entry.name(), own.location()))
                                                .length,
                                        "stages",
                                        entry.name()),
                                "More stages make the stays more alike, and keep their mean",
                                List.of()))
                : Stream.empty();
    }

    private Stream<Row> ageing() {
        List<Ageing.Move> moves = scenario.model().ageing().moves();
        boolean listed = written.get("between_groups").orElse(null) instanceof Sequence;
        return IntStream.range(0, Math.min(moves.size(), MOST_GROUPS))
                .mapToObj(m -> new Entry(
                        scenario.groups().name(moves.get(m).from()) + " to "
                                + scenario.groups().name(moves.get(m).to()),
                        listed
                                ? number(moves.get(m).rate(), "between_groups", Integer.toString(m + 1), "rate")
                                : number(moves.get(m).rate(), "between_groups", "rate"),
                        "Per person per day",
                        List.of()));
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
        if (byGroup && schedule.times().isEmpty() && !(schedule.asksForR0() && !scheduled)) {
            List<String> groups = scenario.groups().names();
            return Stream.of(grid(
                    name,
                    help,
                    scheduled ? schedule.days().stream().map(this::period).toList() : List.of(""),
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
                    !schedule.asksForR0()));
        }
        return sliders(List.of("parameters", name), schedule, usual, parameter.unit(), parameter.help());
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
