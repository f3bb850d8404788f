package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.map.RegionShapes;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.model.Strata;
import cordon.engine.observation.Observation;
import cordon.engine.observation.Reporting;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Everything that one variant of a scenario file says, checked and with defaults filled in.
 *
 * @param variant the variant's name, or {@link #BASELINE}
 * @param reportings how observed series become counts. Unlike the observations, every variant has them.
 * @param source where each value was written
 */
public record Scenario(
        String name,
        String variant,
        ScenarioModel model,
        Calendar calendar,
        Strata strata,
        RegionShapes shapes,
        Contacts contacts,
        ScenarioNumbers numbers,
        OptionValues options,
        Method method,
        int replicates,
        long seed,
        ScriptFiles scriptFiles,
        List<Observation> observations,
        List<Reporting> reportings,
        ScenarioSource source) {
    public static final String BASELINE = "baseline";

    public Description description() {
        return model.description();
    }

    public Groups groups() {
        return strata.groups();
    }

    public Regions regions() {
        return strata.regions();
    }

    /** Returns the scripts that it lists. */
    public List<SourceText> scripts() {
        return scriptFiles.listed();
    }

    public InitialState initial() {
        return numbers.initial();
    }

    public Map<String, Double> inputs() {
        return numbers.inputs();
    }

    /** Returns the scheduled parameters of a day. Parameter p of stratum s is at {@code p * strata + s}. A model with a transmission that has no force has one more, its exposure, which is 1. */
    public double[] parametersOn(int day) {
        List<Schedule> schedules = numbers.parameters();
        boolean exposure =
                model instanceof ScenarioModel.Compartmental own && own.flows().scalesWholeFlows();
        int count = strata.count();
        double[] parameters = new double[(schedules.size() + (exposure ? 1 : 0)) * count];
        Arrays.fill(parameters, schedules.size() * count, parameters.length, 1);
        for (int p = 0; p < schedules.size(); p++) {
            for (int first = 0; first < count; first += groups().count()) {
                schedules.get(p).copy(day, parameters, p * count + first);
            }
        }
        numbers.local().apply(day, strata, schedules, parameters);
        return parameters;
    }

    /** Returns the next day on which a schedule begins a period, or {@link Integer#MAX_VALUE}. */
    public int scheduleChangeAfter(int day) {
        int next = Integer.MAX_VALUE;
        for (Schedule schedule : numbers.parameters()) {
            next = Math.min(next, schedule.changeAfter(day));
        }
        for (Schedule schedule : numbers.local().schedules().values()) {
            next = Math.min(next, schedule.changeAfter(day));
        }
        return next;
    }

    /** Returns the day of its last observed value. */
    public OptionalInt lastObserved() {
        return observations.stream()
                .mapToInt(observed -> observed.data().day(observed.data().size() - 1))
                .max();
    }

    /** Returns a copy that ends on an earlier day. */
    public Scenario until(int day) {
        return copy(calendar.until(day), numbers);
    }

    /** Returns whether its replicates can differ in how a parameter drifts. */
    public boolean hasRandomWalk() {
        return numbers.walks().stream().anyMatch(walk -> walk.isRandom(this));
    }

    /** Returns the model and the days in a few words. */
    public String caption() {
        String days = calendar.date(0)
                .map(start -> start + " to " + start.plusDays(calendar.lastDay()))
                .orElse("days 0 to " + calendar.lastDay());
        return (model.installed().isPresent() ? "model " + description().id() : "its own model")
                + (strata.hasRegions() ? " in " + Wording.count(regions().count(), "region") : "") + ", " + days
                + (replicates > 1 ? ", " + Wording.count(replicates, "replicate") : "");
    }

    /** Returns a copy with other parameters, initial counts or inputs. A value that is given by an R0 is worked out anew. */
    public Scenario with(ScenarioNumbers changed) {
        Scenario copy = copy(calendar, changed);
        for (Schedule schedule : changed.parameters()) {
            if (schedule.asksForR0()) {
                return copy(calendar, changed.withParameters(BasicReproduction.solved(copy)));
            }
        }
        return copy;
    }

    private Scenario copy(Calendar days, ScenarioNumbers changed) {
        return new Scenario(
                name,
                variant,
                model,
                days,
                strata,
                shapes,
                contacts,
                changed,
                options,
                method,
                replicates,
                seed,
                scriptFiles,
                observations,
                reportings,
                source);
    }

    /** Returns a compartment's place, or reports that the model lacks it. */
    public int compartment(String name, Location at) {
        return compartment(name, description(), at);
    }

    /** Returns a compartment's place, or reports that a model lacks it. */
    public static int compartment(String name, Description model, Location at) {
        List<Compartment> compartments = model.compartments();
        for (int c = 0; c < compartments.size(); c++) {
            if (compartments.get(c).name().equals(name)) {
                return c;
            }
        }
        throw new InputException(
                at,
                "the model has no compartment " + Wording.quote(name),
                Suggestion.among(
                        name, compartments.stream().map(Compartment::name).toList()));
    }
}
