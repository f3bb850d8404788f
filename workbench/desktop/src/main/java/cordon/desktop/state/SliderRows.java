package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.desktop.edit.ParameterEdits;
import cordon.desktop.edit.PeopleEdits;
import cordon.desktop.state.FormModel.Row;
import cordon.desktop.state.FormModel.Slider;
import cordon.desktop.state.FormModel.Switch;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.format.RegionsFormat;
import cordon.engine.scenario.read.DescribedInput;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Compartment;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The form's rows for inputs and parameters, with the ranges of their sliders.
 *
 * @param durations the rates that are shown as durations
 */
record SliderRows(Scenario scenario, Mapping written, Set<String> durations, FormValues values) {

    private Row slider(String label, List<String> address, Range usual, String unit, String help, boolean whole) {
        return slider(new Slider(label, address, unit, help, whole, OptionalDouble.empty(), false), usual);
    }

    private Row slider(Slider slider, Range usual) {
        List<String> address = slider.address();
        double number = Double.parseDouble(values.of(address));
        double value = slider.duration() ? 1 / number : number;
        values.ranges.put(address, new Range(Math.min(value, usual.min()), Math.max(value, usual.max())));
        return slider;
    }

    Row input(String name, ScenarioFile file, boolean whole) {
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
        List<String> address = values.number(value, "inputs", name);
        if (described.isSwitch() && (value == 0 || value == 1)) {
            return new Switch(name, address, described.help());
        }
        double min = described
                .min()
                .orElse(Math.min(0, 2 * Math.min(seen.getMin(), described.max().orElse(0))));
        return slider(
                new Slider(name, address, described.unit(), described.help(), whole, described.step(), false),
                new Range(min, described.max().orElse(Math.max(top, 2 * min))));
    }

    Stream<Row> scheduledInput(String name, Schedule schedule) {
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
                    values.number(times, address.get(0), name, "schedule", "times"),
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
            List<String> at = values.number(r0.orElse(value), path.toArray(String[]::new));
            return r0.isPresent()
                    ? slider(
                            "R0, by " + label,
                            at,
                            new Range(0, Math.max(5, 1.5 * r0.getAsDouble())),
                            "",
                            name + " is worked out to give it, in each variant",
                            false)
                    : address.get(0).equals("parameters") && durations.contains(name) && value > 0
                            ? slider(
                                    new Slider(
                                            "1 / " + label,
                                            at,
                                            "days",
                                            help.startsWith("One over the ")
                                                    ? help.replaceFirst("One over the", "The")
                                                    : "The mean time until it happens",
                                            false,
                                            OptionalDouble.empty(),
                                            true),
                                    new Range(Math.min(0.5, 0.2 / value), Math.max(21, 2.5 / value)))
                            : slider(label, at, usual, unit, day == Schedule.START ? help : "", false);
        });
    }

    /** Returns the time away from home, and the first of the regions' own values that are one number. */
    Stream<Row> regions() {
        if (!scenario.strata().hasRegions()) {
            return Stream.empty();
        }
        Mapping keys = scenario.source().yaml().section("regions");
        Stream<Row> away = keys.get("commuting").stream()
                .map(any -> slider(
                        "Time away",
                        values.number(
                                RegionsFormat.TIME_AWAY.in(keys, "time_away").orElse(RegionsFormat.USUAL_TIME_AWAY),
                                "regions",
                                "time_away"),
                        RegionsFormat.TIME_AWAY.range(),
                        "",
                        RegionsFormat.TIME_AWAY.help(),
                        false));
        Stream<Row> parameters = scenario.numbers().local().schedules().keySet().stream()
                .flatMap(key -> {
                    Schedule schedule = scenario.numbers().parameter(key.parameter(), key.region());
                    Parameter parameter = scenario.description().parameters().get(key.parameter());
                    double value = schedule.on(0)[0];
                    return Stream.of(schedule)
                            .filter(own -> own.values().allMatch(each -> each == value))
                            .map(own -> slider(
                                    parameter.name() + " in " + title(key.region()),
                                    values.number(
                                            value,
                                            "regions",
                                            "local",
                                            scenario.regions().name(key.region()),
                                            parameter.name()),
                                    new Range(
                                            0,
                                            Math.min(parameter.valid().max(), value == 0 ? 1 : 2.5 * Math.abs(value))),
                                    parameter.unit(),
                                    "",
                                    false));
                });
        Stream<Row> counts = scenario.initial().local().entrySet().stream().flatMap(count -> {
            Compartment compartment =
                    scenario.description().compartments().get(count.getKey().compartment());
            int region = count.getKey().region();
            return count.getValue().amount() instanceof InitialState.Total total
                    ? Stream.of(new FormModel.Entry(
                            compartment.label() + " at first in " + title(region),
                            values.number(
                                    total.people(),
                                    "regions",
                                    "local",
                                    scenario.regions().name(region),
                                    "initial",
                                    compartment.name()),
                            "",
                            List.of()))
                    : Stream.empty();
        });
        return Stream.of(away, counts.limit(FormValues.MOST_GROUPS), parameters.limit(FormValues.MOST_GROUPS))
                .flatMap(rows -> rows);
    }

    private String title(int region) {
        return scenario.shapes().title(region, scenario.regions().name(region));
    }

    private String period(int day) {
        return day == Schedule.START
                ? "at first"
                : "from " + (scenario.calendar().start() == null ? "day " : "")
                        + ResolvedScenario.key(day, scenario.calendar());
    }

    Stream<Row> parameter(int index) {
        Parameter parameter = scenario.description().parameters().get(index);
        Schedule schedule = scenario.numbers().parameters().get(index);
        String name = parameter.name();
        boolean own = scenario.model().installed().isEmpty();
        double size = Math.abs(schedule.on(Schedule.START)[0]);
        Range usual = own ? new Range(0, size == 0 ? 1 : 2.5 * size) : parameter.usual();
        double contacts = PeopleEdits.meanContacts(scenario);
        if (!own && contacts > 1 && ParameterEdits.transmission(scenario).equals(Optional.of(name))) {
            // The usual range is that for one contact a day.
            usual = new Range(
                    0,
                    Math.max(
                            usual.max() / contacts,
                            1.25 * schedule.values().max().orElse(0)));
        }
        String help = parameter.help() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")");
        boolean scheduled = schedule.days().size() > 1;
        Node node = written.section("parameters").get(name).orElse(null);
        boolean byGroup = (node != null && isByGroup(node))
                || schedule.days().stream()
                        .anyMatch(day ->
                                Arrays.stream(schedule.on(day)).distinct().count() > 1);
        Function<Integer, String> key = day -> ResolvedScenario.key(day, scenario.calendar());
        if (byGroup && schedule.times().isEmpty() && !(schedule.asksForR0() && !scheduled)) {
            List<String> groups = scenario.groups().names();
            return Stream.of(values.grid(
                    name,
                    help,
                    scheduled ? schedule.days().stream().map(this::period).toList() : List.of(""),
                    groups,
                    (p, g) -> scheduled
                            ? values.number(
                                    schedule.on(schedule.days().get(p))[g],
                                    "parameters",
                                    name,
                                    "schedule",
                                    key.apply(schedule.days().get(p)),
                                    groups.get(g))
                            : values.number(schedule.on(Schedule.START)[g], "parameters", name, groups.get(g)),
                    false,
                    !schedule.asksForR0()));
        }
        return sliders(
                List.of("parameters", name),
                schedule,
                usual,
                own && ParameterEdits.isRate(scenario, parameter) ? "per day" : parameter.unit(),
                parameter.help());
    }

    /** Returns whether a value, or a period of it, is written for each group. */
    private boolean isByGroup(Node value) {
        return !scenario.groups().names().isEmpty()
                && (value instanceof Sequence
                        || (value instanceof Mapping keys
                                && (keys.has(scenario.groups().name(0))
                                        || (keys.get("schedule").orElse(null) instanceof Mapping periods
                                                && !periods.has("file")
                                                && periods.entries().stream()
                                                        .map(Mapping.Entry::value)
                                                        .allMatch(this::isByGroup)))));
    }
}
