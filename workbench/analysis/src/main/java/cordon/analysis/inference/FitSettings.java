package cordon.analysis.inference;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.format.Key;
import cordon.engine.scenario.format.StudyFormat;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario's {@code fit}.
 *
 * @param iterations the most that the optimizer may take, or 0 for its default
 * @param warmup 0 to adapt, as for {@code thin}
 */
public record FitSettings(
        List<FittedParameter> parameters,
        Optimizer optimizer,
        int iterations,
        Sampler sampler,
        int chains,
        int draws,
        int warmup,
        int thin,
        List<Problem> remarks) {
    private static final int MOST_UNKNOWNS = 500;
    private static final double MOST_VALUES = 1e8;

    /** How the best values are found. */
    public enum Optimizer {
        GRADIENT,
        PSO,
        HILL,
        NONE
    }

    /** How the posterior is drawn from. */
    public enum Sampler {
        METROPOLIS,
        NUTS,
        LAPLACE,
        NONE
    }

    /** Reads and checks the section, without compiling any script. */
    public static FitSettings read(ScenarioFile file) {
        Scenario scenario = file.baseline();
        Mapping fit = file.yaml().section("fit");
        Problems problems = new Problems();
        problems.check(() -> fit.allowOnly(StudyFormat.FIT.names(), "fit"));
        List<FittedParameter> parameters = problems.attempt(() -> parameters(fit, file, problems), List.of());
        warnOfRunningTotals(file, problems);
        boolean equations = scenario.method() instanceof Method.Ode;
        Sampler sampler = problems.attempt(
                () -> choice(fit, StudyFormat.SAMPLER, equations ? Sampler.METROPOLIS : Sampler.NONE), Sampler.NONE);
        if (sampler != Sampler.NONE && !equations) {
            problems.error(
                    fit.at("sampler"),
                    "a sampler needs method: ode, because a random or stepped model's likelihood is only an estimate",
                    "Write sampler: none, and fit with the optimizer pso or hill.");
        }
        BiFunction<Key.Whole, Integer, Integer> whole =
                (key, otherwise) -> problems.attempt(() -> key.in(fit, otherwise), otherwise);
        FitSettings settings = new FitSettings(
                parameters,
                problems.attempt(
                        () -> choice(fit, StudyFormat.OPTIMIZER, equations ? Optimizer.GRADIENT : Optimizer.PSO),
                        Optimizer.NONE),
                whole.apply(StudyFormat.ITERATIONS, 0),
                sampler,
                whole.apply(StudyFormat.CHAINS, 4),
                whole.apply(StudyFormat.DRAWS, 1000),
                whole.apply(StudyFormat.WARMUP, 0),
                whole.apply(StudyFormat.THIN, 0),
                problems.warnings());
        if ((double) settings.chains * settings.draws * parameters.size() > MOST_VALUES) {
            problems.error(
                    fit.at("draws"), "these draws have more than 100 million values", "Keep fewer, and thin more.");
        }
        problems.throwIfErrors();
        return settings;
    }

    /** Returns how many shards can have work: one for each chain, or one in all where there are no chains. */
    public int parts() {
        return sampler == Sampler.NONE || sampler == Sampler.LAPLACE ? 1 : chains;
    }

    /** Returns what a scenario calls a method. */
    public static String id(Enum<?> method) {
        return method.name().toLowerCase(Locale.ROOT);
    }

    private static <E extends Enum<E>> E choice(Mapping fit, Key.Choice key, E otherwise) {
        return key.in(fit)
                .map(word -> Enum.valueOf(otherwise.getDeclaringClass(), word.toUpperCase(Locale.ROOT)))
                .orElse(otherwise);
    }

    private static List<FittedParameter> parameters(Mapping fit, ScenarioFile file, Problems problems) {
        Scenario scenario = file.baseline();
        List<Mapping.Entry> entries = Stream.concat(fit.section("parameters").entries().stream(), weekdays(file))
                .toList();
        List<FittedParameter> listed = Problems.each(entries, entry -> FittedParameter.read(entry, scenario, problems));
        List<FittedParameter> parameters = Stream.concat(
                        listed.stream(), FittedWalks.unknowns(scenario, listed).stream())
                .toList();
        if (parameters.isEmpty() || parameters.size() > MOST_UNKNOWNS) {
            throw new InputException(
                    scenario.source().at("fit"),
                    parameters.isEmpty()
                            ? "the scenario has nothing to fit"
                            : "a fit can have at most " + MOST_UNKNOWNS + " parameters",
                    parameters.size() > listed.size()
                            ? "Each period of a walk is one. Make the periods longer, with \"every\"."
                            : "Name them with their bounds, as in fit: {parameters: {beta: [0.1, 5]}}");
        }
        NumberAddress.refuseOverlaps(
                scenario, listed.stream().map(FittedParameter::address).toList());
        return parameters;
    }

    /** Returns the seven weights of each observation that has {@code weekdays: fit}, as if they were listed with their prior. */
    private static Stream<Mapping.Entry> weekdays(ScenarioFile file) {
        List<Node> observations = file.yaml().itemsAt("observations");
        return IntStream.range(0, observations.size())
                .boxed()
                .flatMap(place -> ((Mapping) observations.get(place))
                        .get("weekdays").filter(Scalar.class::isInstance).stream()
                                .flatMap(word -> IntStream.rangeClosed(1, 7)
                                        .mapToObj(day -> new Mapping.Entry(
                                                new Scalar(
                                                        NumberAddress.ofWeekdays(file.yaml(), place) + "." + day,
                                                        false,
                                                        word.location()),
                                                YamlReader.readFlag(
                                                        "{prior: 'lognormal(0, 0.5)'}", word.location())))));
    }

    private static void warnOfRunningTotals(ScenarioFile file, Problems problems) {
        for (Observation observed : file.baseline().observations()) {
            Mapping entry = (Mapping) file.yaml().itemsAt("observations").get(observed.entry());
            if (observed.series().kind() == Series.Kind.CUMULATIVE
                    && observed.data().usedPoints().count() > 10
                    && !entry.has("cumulative")) {
                problems.warn(
                        entry.at("series"),
                        "the errors of running totals are not independent, so a fit to "
                                + observed.series().name() + " gives intervals that are too narrow",
                        "Write series: " + observed.series().name().replaceFirst("^cum_", "new_")
                                + " with cumulative: true. To keep the totals, add cumulative: false.");
            }
        }
    }
}
