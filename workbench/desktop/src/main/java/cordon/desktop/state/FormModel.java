package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Ageing;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The controls for a scenario, derived from its model's description. A value is known by its address. Two forms with
 * equal sections differ only in their values.
 */
public final class FormModel {
    public static final String PARAMETERS = "Parameters";
    public static final String PEOPLE = "People";
    public static final String CONTACTS = "Contacts";
    public static final String SCHEDULED_INPUTS = "Inputs that change by day";

    /** A titled part of the form. */
    public record Section(String title, List<Row> rows) {}

    /** One control. */
    public sealed interface Row {}

    /** A number with a slider. With {@code duration}, it is a rate that is shown as one over itself. */
    public record Slider(
            String label,
            List<String> address,
            String unit,
            String help,
            boolean whole,
            OptionalDouble step,
            boolean duration)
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
    private final FormValues values = new FormValues();

    /** {@code scenario} is the file's baseline with the latest edits. The file's variants tell how far an input is meant to go. */
    public FormModel(Scenario scenario, ScenarioFile file, Set<String> wholeInputs, Set<String> durations) {
        this.scenario = scenario;
        this.written = file.yaml();
        SliderRows sliders = new SliderRows(scenario, written, durations, values);
        add(
                "Inputs",
                scenario.inputs().keySet().stream().map(name -> sliders.input(name, file, wholeInputs.contains(name))));
        add(
                SCHEDULED_INPUTS,
                scenario.numbers().scheduledInputs().entrySet().stream()
                        .flatMap(input -> sliders.scheduledInput(input.getKey(), input.getValue())));
        add(
                PARAMETERS,
                IntStream.range(0, scenario.description().parameters().size())
                        .boxed()
                        .flatMap(sliders::parameter));
        add(PEOPLE, people());
        add("Regions", sliders.regions());
        add("Stages and ageing", Stream.concat(stages(), ageing()));
        add(CONTACTS, contacts());
        add("Options", scenario.description().options().stream().map(this::option));
        add("Run", run());
    }

    public List<Section> sections() {
        return sections;
    }

    public String value(List<String> address) {
        return values.of(address);
    }

    /** Returns what a slider should cover. */
    public Range range(List<String> address) {
        return requireNonNull(values.ranges.get(address));
    }

    boolean hasRange(List<String> address) {
        return values.ranges.containsKey(address);
    }

    /** Returns the addresses of the parameters, the inputs and the initial counts that it shows. */
    List<List<String>> numbers() {
        return values.texts.keySet().stream()
                .filter(address -> Set.of("parameters", "inputs", "initial").contains(address.get(0))
                        || (address.size() > 3 && address.get(0).equals("regions")))
                .toList();
    }

    private void add(String title, Stream<Row> rows) {
        Optional.of(rows.toList())
                .filter(list -> !list.isEmpty())
                .ifPresent(list -> sections.add(new Section(title, list)));
    }

    private Stream<Row> stages() {
        return scenario.model() instanceof ScenarioModel.Compartmental own
                ? written.section("stages").entries().stream()
                        .map(entry -> new Entry(
                                "Stages of " + entry.name(),
                                values.number(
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
        List<Ageing.Move> moves =
                scenario.model().ageing().within(scenario.groups().count()).moves();
        boolean listed = written.get("between_groups").orElse(null) instanceof Sequence;
        return IntStream.range(0, Math.min(moves.size(), FormValues.MOST_GROUPS))
                .mapToObj(m -> new Entry(
                        scenario.groups().name(moves.get(m).from()) + " to "
                                + scenario.groups().name(moves.get(m).to()),
                        listed
                                ? values.number(moves.get(m).rate(), "between_groups", Integer.toString(m + 1), "rate")
                                : values.number(moves.get(m).rate(), "between_groups", "rate"),
                        "Per person per day",
                        List.of()));
    }

    private Stream<Row> people() {
        List<String> groups = scenario.groups().names();
        InitialState initial = scenario.initial();
        List<Row> rows = new ArrayList<>();
        boolean regional = scenario.strata().hasRegions();
        if (!regional && written.get("population").orElse(null) instanceof Scalar) {
            rows.add(new Entry("Population", values.number(initial.size(Groups.ALL), "population"), "", List.of()));
        } else if (!groups.isEmpty()) {
            boolean isFiled = regional || !written.section("population").has(groups.get(0));
            rows.add(values.grid(
                    "Population",
                    regional ? "In all regions together" : isFiled ? "From a file" : "",
                    List.of(""),
                    groups,
                    (row, g) -> values.number(initial.size(g), "population", groups.get(g)),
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
                rows.add(values.grid(
                        label,
                        "",
                        List.of(""),
                        groups,
                        (row, g) ->
                                values.number(initial.written(index, g), "initial", compartment.name(), groups.get(g)),
                        false,
                        true));
            } else if (node.isPresent()
                    || model.infected().indexOf(compartment.name()) == 0
                    || model.immune().equals(Optional.of(compartment.name()))) {
                rows.add(new Entry(
                        label,
                        values.number(initial.written(c, Groups.ALL), "initial", compartment.name()),
                        "",
                        List.of()));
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
                    return values.grid(
                            setting.getKey().isEmpty() ? "All settings" : setting.getKey(),
                            "Daily contacts of a person of the row's group"
                                    + (inline
                                            ? ""
                                            : written.has("contact_bands")
                                                    ? ", merged from finer bands"
                                                    : ", from a file"),
                            groups,
                            groups,
                            (i, j) -> values.number(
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

    private Row option(Option option) {
        List<String> address = List.of("options", option.name());
        values.texts.put(
                address,
                written.section("options")
                        .get(option.name())
                        .map(YamlEditor::spell)
                        .or(option::defaultValue)
                        .orElse(""));
        if (option.kind() == Option.Kind.FLAG) {
            values.texts.put(address, Boolean.toString(scenario.options().flag(option.name())));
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
            values.texts.put(
                    List.of("method"),
                    String.valueOf(scenario.method().resolved().get("method")));
            rows.add(new Entry(
                    "Method",
                    List.of("method"),
                    "Equations, exact random events, or random steps",
                    List.of("ode", "gillespie", "binomial")));
        }
        boolean dated = written.has("end");
        values.texts.put(
                List.of(dated ? "end" : "days"),
                written.get(dated ? "end" : "days").map(Node::inline).orElse(""));
        values.texts.put(List.of("seed"), Long.toString(scenario.seed()));
        values.texts.put(
                List.of("start"), written.get("start").map(Node::inline).orElse(""));
        rows.add(new Entry("Date of day 0", List.of("start"), "", List.of()));
        rows.add(new Entry("Last day", List.of(dated ? "end" : "days"), "", List.of()));
        rows.add(new Entry("Replicates", values.number(scenario.replicates(), "replicates"), "", List.of()));
        rows.add(new Entry("Seed", List.of("seed"), "", List.of()));
        return rows.stream();
    }
}
