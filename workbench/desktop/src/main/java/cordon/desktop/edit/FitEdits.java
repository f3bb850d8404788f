package cordon.desktop.edit;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Range;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Says what a fit estimates, within which bounds and with which priors. */
public final class FitEdits {
    private static final List<String> FITTED = List.of("fit", "parameters");

    private FitEdits() {}

    /** How a value is fitted. A part that is left to its default is empty. */
    public record Terms(String min, String max, String prior) {
        static Terms of(Node written) {
            if (written instanceof Mapping keys) {
                Function<String, String> part =
                        key -> keys.get(key).map(Node::inline).orElse("");
                return new Terms(part.apply("min"), part.apply("max"), part.apply("prior"));
            }
            List<Node> bounds = written.items();
            return bounds.size() == 2
                    ? new Terms(bounds.get(0).inline(), bounds.get(1).inline(), "")
                    : new Terms("", "", "");
        }

        public static Terms of(Range bounds) {
            return new Terms(
                    Wording.number(TypedNumber.rounded(bounds.min(), 4)),
                    Wording.number(TypedNumber.rounded(bounds.max(), 4)),
                    "");
        }
    }

    /** Returns what is fitted, by address. */
    public static Map<String, Terms> fitted(ScenarioFile file) {
        Map<String, Terms> fitted = new LinkedHashMap<>();
        new Problems()
                .check(() -> file.yaml()
                        .section("fit")
                        .section("parameters")
                        .entries()
                        .forEach(entry -> fitted.put(entry.name(), Terms.of(entry.value()))));
        return fitted;
    }

    public static void set(Draft draft, String address, Terms terms) {
        Map<String, Object> keys = new LinkedHashMap<>();
        if (!terms.min.isBlank()) {
            keys.put("min", TypedNumber.in(address, terms.min));
        }
        if (!terms.max.isBlank()) {
            keys.put("max", TypedNumber.in(address, terms.max));
        }
        boolean bounded = keys.size() == 2;
        if (!terms.prior.isBlank()) {
            keys.put("prior", terms.prior.strip());
        }
        put(draft, address, bounded && keys.size() == 2 ? List.copyOf(keys.values()) : keys);
    }

    /** Fits what real counts leave open, unless that is settled: the transmission, the first cases and the counting. */
    public static void suggest(Draft draft) {
        suggest(draft, List.of("observations"));
    }

    /** A fit that is set up already gains only how the observation at a path was counted. */
    static void suggest(Draft draft, List<String> observation) {
        List<String> counted = draft.yaml().has("fit") ? observation : List.of("observations");
        Scenario scenario = draft.scenario();
        if (!draft.yaml().has("fit")) {
            ParameterEdits.transmission(scenario)
                    .or(scenario.description()::transmission)
                    .ifPresent(name -> suggestTransmission(draft, name));
            scenario.description().infected().stream()
                    .filter(name -> draft.yaml().section("initial").get(name).orElse(null) instanceof Scalar
                            && !scenario.initial().wholePeople())
                    .limit(1)
                    .forEach(name -> {
                        double first =
                                scenario.initial().written(scenario.compartment(name, Location.of(name)), Groups.ALL);
                        put(draft, "initial." + name, widelyAround(Math.max(1, first), 3));
                    });
        }
        Set<String> fitted = fitted(draft.file()).keySet();
        for (WrittenValue value : WrittenValue.all(draft.yaml())) {
            String input = value.node().inline();
            if (Collections.indexOfSubList(value.path(), counted) == 0
                    && !fitted.contains(input)
                    && scenario.inputs().containsKey(input.replaceFirst("^inputs\\.", ""))) {
                if (value.key().equals("reporting")) {
                    set(draft, input, new Terms("0", "1", ""));
                } else if (value.key().equals("overdispersion")) {
                    set(draft, input, new Terms("0", "", "exponential(1)"));
                }
            }
        }
    }

    /** Makes the fit use a particle filter, or stop doing so. A method that suits only the other kind of fit gives way to the usual one. */
    public static void useParticles(Draft draft, boolean wanted) {
        if (wanted && !draft.yaml().has("fit")) {
            suggest(draft);
        }
        if (!draft.yaml().has("fit")) {
            throw Draft.refusal("particles", "Tick a value to fit first.");
        }
        Set<String> unsuited =
                wanted ? Set.of("gradient", "pso", "hill", "metropolis", "nuts", "laplace") : Set.of("if2", "pmmh");
        for (String key : List.of("optimizer", "sampler")) {
            if (draft.node(List.of("fit", key))
                    .map(Node::inline)
                    .filter(unsuited::contains)
                    .isPresent()) {
                draft.edit(yaml -> yaml.removing(List.of("fit", key)));
            }
        }
        draft.edit(yaml ->
                wanted ? yaml.with(List.of("fit", "particles"), "auto") : yaml.removing(List.of("fit", "particles")));
    }

    /** Stops fitting a value. A fit of nothing is removed, unless it has settings that would be lost. */
    public static void remove(Draft draft, String address) {
        Mapping fit = draft.yaml().section("fit");
        boolean last = fit.section("parameters").entries().size() == 1;
        if (last && fit.entries().size() > 1) {
            throw Draft.refusal(address, address + " is the only value that is fitted. Tick another under Fit first.");
        }
        draft.edit(yaml -> yaml.removing(last ? List.of("fit") : WrittenValue.joined(FITTED, address)));
    }

    private static void suggestTransmission(Draft draft, String name) {
        Scenario scenario = draft.scenario();
        Schedule schedule = ParameterEdits.schedule(scenario, name);
        double first = schedule.on(Schedule.START)[0];
        if (ParameterEdits.isSingle(schedule)
                && !schedule.asksForR0()
                && first > 0
                && ParameterEdits.transmission(scenario).isPresent()) {
            put(draft, name, widelyAround(first, 1.5));
        } else if (schedule.times().isPresent()) {
            put(draft, name + ".times", List.of(0, 10 * schedule.times().getAsDouble()));
        } else {
            Range valid = scenario.description()
                    .parameters()
                    .get(ParameterPart.indexOf(name, scenario.description(), Location.of(name)))
                    .valid();
            for (int day : schedule.days()) {
                String period = schedule.days().size() == 1
                        ? name
                        : name + "." + ResolvedScenario.key(day, scenario.calendar());
                OptionalDouble r0 = schedule.r0On(day);
                if (r0.isPresent()) {
                    put(draft, period + ".R0", boundsOfR0(r0.getAsDouble()));
                } else if (Arrays.stream(schedule.on(day)).distinct().count() == 1) {
                    put(
                            draft,
                            period,
                            List.of(
                                    0,
                                    Math.min(
                                            valid.max(),
                                            TypedNumber.rounded(
                                                    5 * schedule.values().max().orElseThrow(), 2))));
                }
            }
        }
    }

    private static Map<String, String> widelyAround(double value, double sdlog) {
        return Map.of(
                "prior",
                "lognormal(" + Wording.number(TypedNumber.rounded(Math.log(value), 2)) + ", " + Wording.number(sdlog)
                        + ")");
    }

    private static List<Double> boundsOfR0(double r0) {
        return List.of(Math.min(0.1, r0 / 2), Math.max(20, 2 * r0));
    }

    static void put(Draft draft, String address, Object terms) {
        if (draft.node(FITTED).isEmpty()) {
            draft.put("fit", "parameters", Map.of());
            draft.edit(yaml -> yaml.withLines(FITTED, Map.of(address, terms), 1));
        } else {
            draft.edit(yaml -> yaml.with(WrittenValue.joined(FITTED, address), terms));
        }
    }

    static void rename(Draft draft, String address, String other) {
        draft.edit(yaml -> yaml.renaming(WrittenValue.joined(FITTED, address), other));
    }

    /** Stops fitting the values whose addresses pass a test. */
    static void forget(Draft draft, Predicate<List<String>> test) {
        List<WrittenValue> gone = WrittenValue.all(draft.yaml()).stream()
                .filter(value -> value.path().get(0).equals("fit") && value.isAddressed() && test.test(value.address()))
                .toList();
        gone.forEach(value -> remove(draft, value.key()));
    }
}
