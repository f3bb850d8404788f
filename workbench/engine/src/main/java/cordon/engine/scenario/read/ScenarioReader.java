package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.map.RegionShapes;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.model.Strata;
import cordon.engine.observation.Observation;
import cordon.engine.observation.Reporting;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.LocalParameters;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.OptionValues;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.scenario.ScenarioSource;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.ScriptFiles;
import cordon.engine.scenario.SteppedModelCalls;
import cordon.engine.scenario.Walk;
import cordon.engine.scenario.format.ScenarioFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads one variant. A section at fault is passed over where that lets the others be checked without false alarms. */
final class ScenarioReader {

    private final ReadContext reading;
    private final Problems problems;
    private final List<ValueChange> refinements = new ArrayList<>();
    private final Mapping root;
    private final List<ValueChange> varied;

    /** {@code varied} are those of the changes that a fit, a sweep or a study makes. */
    ScenarioReader(ReadContext reading, Mapping written, List<ValueChange> changes, List<ValueChange> varied) {
        this.varied = varied;
        this.reading = reading;
        this.problems = reading.problems;
        DescribedInput.check(written, problems);
        Mapping changed = DescribedInput.valuesAlone(written);
        for (ValueChange given : changes) {
            ValueChange change = given.in(changed);
            refinements.removeIf(earlier -> earlier.address().isWithin(change.address()));
            if (change.isRefinement() && change.address().asKeyOfTable(changed).isEmpty()) {
                refinements.add(change);
            } else {
                Mapping before = changed;
                change.warnOfDroppedKeys(before, problems);
                changed = problems.attempt(() -> change.applyTo(before), before);
            }
        }
        DescribedInput.check(changed, problems);
        this.root = DescribedInput.valuesAlone(changed);
    }

    /** Returns the YAML with the changes in place. */
    Mapping yaml() {
        return root;
    }

    /** Returns the scenario, or nothing after noting why not. */
    Optional<Scenario> read(String variant, boolean withObservations) {
        checkFormat();
        problems.check(() -> root.allowOnly(Address.TOP_LEVEL, "a scenario"));
        problems.check(() -> root.get("description")
                .filter(node -> !(node instanceof Scalar))
                .ifPresent(node -> node.scalar("description")));
        String name = problems.attempt(
                () -> root.scalarAt("name").map(Scalar::text).orElse(ScenarioFile.stem(reading.file)), "");
        int replicates = problems.attempt(() -> ScenarioFormat.REPLICATES.in(root, 1), 1);
        long seed = problems.attempt(() -> ScenarioFormat.SEED.in(root).orElse(1L), 1L);

        Calendar calendar = new CalendarReader(root, problems).read(reading.forecastEnd);
        ScriptsReader scriptsReader = new ScriptsReader(reading, calendar);
        ScriptFiles scripts = problems.attempt(() -> scriptsReader.read(root), scriptsReader.none());
        ParametersReader numbers = new ParametersReader(reading, root, calendar, refinements);
        ParametersReader.Inputs inputs = numbers.inputs();
        ModelReader modelReader = new ModelReader(reading);
        ScenarioModel model = problems.attempt(() -> modelReader.read(root));
        Method method = model == null ? null : problems.attempt(() -> MethodReader.read(root, model, problems));
        RegionsReader regions = root.has("regions") ? problems.attempt(() -> new RegionsReader(root, reading)) : null;
        PopulationReader population = root.has("regions") && regions == null
                ? null
                : problems.attempt(() -> new PopulationReader(root, reading, regions == null ? null : regions.people));
        Groups groups = population == null ? null : population.groups();
        Contacts contacts = population == null
                ? null
                : problems.attempt(() -> {
                    Contacts own = new ContactsReader(reading, population, root).read(model);
                    return regions == null || model == null ? own : regions.across(own, model);
                });
        RegionShapes shapes =
                regions == null ? RegionShapes.NONE : problems.attempt(regions::shapes, RegionShapes.NONE);
        if (model == null) {
            return Optional.empty();
        }
        List<Schedule> parameters = numbers.parameters(model.description(), groups);
        List<Walk> walks = problems.attempt(() -> WalksReader.read(root, model.description(), inputs), List.of());
        OptionValues options =
                problems.attempt(() -> new OptionsReader(reading, model.description(), calendar, seed).read(root));
        if (population == null || (regions != null && model instanceof ScenarioModel.Stepped)) {
            return Optional.empty();
        }
        Strata strata = population.strata();
        LocalReader local =
                problems.attempt(() -> new LocalReader(reading, root, model.description(), strata, refinements));
        if (local == null) {
            return Optional.empty();
        }
        LocalParameters localParameters = local.parameters(calendar, parameters);
        InitialState initial = problems.attempt(() ->
                population.initial(model, method != null && method.wholePeople(), options, local, refinements, varied));
        if (initial != null) {
            modelReader.reviewFirstDay(initial, strata);
        }
        ScenarioModel staged = problems.attempt(() -> StagesReader.read(root, model, strata), model);
        ObservationsReader observed = new ObservationsReader(
                reading,
                model.description(),
                strata,
                // A run that ends with its forecast has all the values, so the reading that found its end serves again.
                reading.forecastEnd.isPresent() ? calendar.until(Limits.DAYS) : calendar,
                inputs,
                scripts.joined());
        Map<Integer, Reporting> reportings = observed.reportings(root, withObservations);
        List<Observation> observations = withObservations ? observed.read(root, reportings) : List.of();
        if (method == null || contacts == null || options == null || initial == null || problems.hasErrors()) {
            return Optional.empty();
        }
        Scenario scenario = new Scenario(
                name,
                variant,
                staged,
                calendar,
                strata,
                shapes,
                contacts,
                new ScenarioNumbers(
                        parameters, localParameters, initial, inputs.fixed(), inputs.scheduled(), Map.of(), walks),
                options,
                method,
                replicates,
                seed,
                scripts,
                observations,
                reportings.values().stream().distinct().toList(),
                new ScenarioSource(root));
        Optional<Scenario> solved = Optional.ofNullable(problems.attempt(() -> scenario.with(scenario.numbers())));
        if (model instanceof ScenarioModel.Stepped stepped) {
            solved.ifPresent(
                    whole -> problems.check(() -> new SteppedModelCalls(stepped, whole.source()).check(whole)));
        }
        return solved;
    }

    private void checkFormat() {
        root.scalarAt("format").ifPresent(format -> {
            if (format.whole("format", 1, Integer.MAX_VALUE) > ScenarioFormat.VERSION) {
                throw new InputException(
                        format.location(),
                        "this scenario has format " + format.text() + ", and this Cordon reads up to format "
                                + ScenarioFormat.VERSION,
                        "Open it with a newer Cordon.");
            }
        });
    }
}
