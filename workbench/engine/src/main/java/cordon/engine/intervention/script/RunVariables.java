package cordon.engine.intervention.script;

import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.InterventionRunner;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.model.Series;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Compartment;
import cordon.sdk.Parameter;
import groovy.lang.Binding;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a script can read: the day, the inputs, and each series as it stands. */
final class RunVariables {
    private static final List<String> FIXED = List.of("inputs", "random", "day", "date", "N");

    private final ScriptContext context;
    private final Scenario scenario;

    RunVariables(ScriptContext context) {
        this.context = context;
        this.scenario = context.scenario;
    }

    /** Returns the value of a name, or null if it is not one of these. A recorded series yields to a variable. */
    @Nullable
    Object get(String name, Binding variables) {
        InterventionRunner run = context.run();
        Series series = run == null ? null : run.series(name);
        if (run != null && series != null && !(isRecorded(series) && variables.hasVariable(name))) {
            return latest(run, series, Groups.ALL);
        }
        return switch (name) {
            case "inputs" -> new InputsView(context);
            case "random" -> context.random();
            case "day" -> running(name).day();
            case "date" -> date();
            case "N" -> size(Groups.ALL);
            case "regions" ->
                variables.hasVariable(name) || !scenario.strata().hasRegions()
                        ? null
                        : scenario.regions().names();
            default -> variables.hasVariable(name) || !isBuiltIn(name) ? null : running(name);
        };
    }

    /** Returns what {@code group('name').X} or {@code region('name').X} gives. */
    double ofPart(int part, String name) {
        return name.equals("N") ? size(part) : latest(running(name), series(name, part), part);
    }

    /** Returns the mean of a series over the last days, today included. Days without a value are left out. */
    double average(@Nullable Object name, @Nullable Object days, int part) {
        if (!(name instanceof CharSequence)
                || !(days instanceof Number length)
                || !(length.doubleValue() >= 1)
                || length.doubleValue() != Math.rint(length.doubleValue())) {
            throw new ScriptException(
                    "average takes the name of a series in quotation marks, and a whole number of days from 1 up",
                    "For example: average('new_infections', 7)");
        }
        InterventionRunner run = running("average");
        Series series = series(name.toString(), part);
        int first = (int) Math.max(scenario.calendar().firstDay(), run.day() - length.doubleValue() + 1);
        double sum = 0;
        int counted = 0;
        for (int day = first; day <= run.day(); day++) {
            double value = run.value(series, part, day);
            sum += Double.isNaN(value) ? 0 : value;
            counted += Double.isNaN(value) ? 0 : 1;
        }
        return sum / counted;
    }

    /** Refuses a variable that would hide one of these names, or that the user could take for a parameter. */
    void checkAssignable(String name) {
        if (FIXED.contains(name) || PolicyScript.METHODS.contains(name)) {
            throw new ScriptException(name + " cannot be assigned to", "Give your variable another name.");
        }
        if (isBuiltIn(name)) {
            throw assigningToSeries(name);
        }
        for (Parameter parameter : scenario.description().parameters()) {
            if (parameter.name().equals(name)) {
                throw new ScriptException(
                        "assigning to " + name + " would not change the model's parameter",
                        "Write: set '" + name + "', to: ... For a variable of your own, write: def " + name + " = ...");
            }
        }
    }

    static ScriptException assigningToSeries(String name) {
        return new ScriptException(
                name + " is a series, and cannot be assigned to",
                "To compare, write ==. To change a count, use move, as in: move 100, 'S', 'I'");
    }

    /** Returns all the names, for suggestions. */
    List<String> names() {
        return Stream.concat(seriesNames(), FIXED.stream()).toList();
    }

    /** Returns whether a name is that of a series which no script has recorded. */
    boolean isBuiltIn(String name) {
        return isBuiltIn(name, scenario);
    }

    static boolean isBuiltIn(String name, Scenario scenario) {
        String counted = name.startsWith("new_") || name.startsWith("cum_") ? name.substring(4) : name;
        for (Compartment compartment : scenario.description().compartments()) {
            if (compartment.name().equals(counted)) {
                return true;
            }
        }
        return name.equals(Series.RT.name())
                || scenario.description().series().containsKey(name)
                || (counted.length() < name.length() && (counted.equals("infections") || counted.equals("doses")));
    }

    private Stream<String> seriesNames() {
        InterventionRunner run = context.run();
        return (run == null ? Series.of(scenario.description()) : run.columns().all())
                .stream().map(Series::name);
    }

    private Series series(String name, int part) {
        Series series = running(name).series(name);
        if (series == null) {
            throw new ScriptException(
                    "the results have no series " + Wording.quote(name),
                    Suggestion.among(name, seriesNames().toList()));
        }
        if (!series.covers(part)) {
            String kind = scenario.strata().region(part) == Regions.ALL ? "group" : "region";
            throw new ScriptException(
                    name + " has no value for a single " + kind, "Write it without " + kind + "(...).");
        }
        return series;
    }

    private double latest(InterventionRunner run, Series series, int part) {
        double value = run.value(series, part, run.day());
        for (int day = run.day() - 1;
                Double.isNaN(value)
                        && isRecorded(series)
                        && day >= scenario.calendar().firstDay();
                day--) {
            value = run.value(series, part, day);
        }
        return value;
    }

    private static boolean isRecorded(Series series) {
        return series.kind() == Series.Kind.RECORDED && !series.equals(Series.RT);
    }

    private LocalDate date() {
        return scenario.calendar()
                .date(running("date").day())
                .orElseThrow(() -> new ScriptException(
                        "there is no date, because the scenario has no \"start\"",
                        "Add the date of day 0 to the scenario, or use day."));
    }

    private double size(int part) {
        InterventionRunner run = context.run();
        if (run == null) {
            return scenario.initial().size(part);
        }
        double sum = 0;
        for (Series count : run.columns().compartmentsOfPeople()) {
            sum += run.value(count, part, run.day());
        }
        return sum;
    }

    private InterventionRunner running(String name) {
        InterventionRunner run = context.run();
        if (run == null) {
            throw new ScriptException(
                    name + " has a value only while the run goes on",
                    "Put it between braces: in when: { ... }, release: { ... }, at(day) { ... } or daily { ... }.");
        }
        if (name.equals(Series.RT.name()) && run.series(name) == null) {
            throw new ScriptException("this model has no Rt", "Only compartmental models have one.");
        }
        return run;
    }
}
