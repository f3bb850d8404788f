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
 * @param particles those of the filter that gives the likelihood, or {@link #AUTO}, or 0 for no filter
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
        int particles,
        List<Problem> remarks) {
    /** Stands for a number of particles that the fit chooses. */
    public static final int AUTO = -1;

    private static final int MOST_UNKNOWNS = 500;
    private static final double MOST_VALUES = 1e8;

    /** How the best values are found. */
    public enum Optimizer {
        GRADIENT,
        PSO,
        HILL,
        IF2,
        NONE
    }

    /** How the posterior is drawn from. */
    public enum Sampler {
        METROPOLIS,
        NUTS,
        LAPLACE,
        PMMH,
        NONE
    }

    /** Reads and checks the section, without compiling any script. */
    public static FitSettings read(ScenarioFile file) {
        Scenario scenario = file.baseline();
        Mapping fit = file.yaml().section("fit");
        Problems problems = new Problems();
        problems.check(() -> fit.allowOnly(StudyFormat.FIT.names(), "fit"));
        int particles = problems.attempt(() -> usedParticles(file, problems), AUTO);
        List<FittedParameter> parameters =
                problems.attempt(() -> parameters(fit, file, particles != 0, problems), List.of());
        warnOfRunningTotals(file, problems);
        boolean equations = scenario.method() instanceof Method.Ode;
        Sampler sampler = problems.attempt(
                () -> choice(
                        fit,
                        StudyFormat.SAMPLER,
                        particles != 0 ? Sampler.PMMH : equations ? Sampler.METROPOLIS : Sampler.NONE),
                Sampler.NONE);
        Optimizer optimizer = problems.attempt(
                () -> choice(
                        fit,
                        StudyFormat.OPTIMIZER,
                        particles != 0 ? Optimizer.IF2 : equations ? Optimizer.GRADIENT : Optimizer.PSO),
                Optimizer.NONE);
        if (particles == 0 && (sampler == Sampler.PMMH || optimizer == Optimizer.IF2)) {
            problems.error(
                    fit.at(sampler == Sampler.PMMH ? "sampler" : "optimizer"),
                    (sampler == Sampler.PMMH ? "pmmh" : "if2") + " needs particles, and a model with chance in it",
                    "Add particles: auto to the fit of a random model, or remove this.");
        } else if (particles != 0 && sampler != Sampler.PMMH && sampler != Sampler.NONE) {
            problems.error(
                    fit.at("sampler"),
                    "with particles the likelihood is an estimate, which " + id(sampler) + " cannot use",
                    "Write sampler: pmmh, or remove this.");
        } else if (particles == 0 && sampler != Sampler.NONE && !equations) {
            problems.error(
                    fit.at("sampler"),
                    "a sampler needs method: ode, because a random or stepped model's likelihood is only an estimate",
                    "For a posterior, write particles: auto in its place. For best values alone, write sampler: none.");
        }
        BiFunction<Key.Whole, Integer, Integer> whole =
                (key, otherwise) -> problems.attempt(() -> key.in(fit, otherwise), otherwise);
        FitSettings settings = new FitSettings(
                parameters,
                optimizer,
                whole.apply(StudyFormat.ITERATIONS, 0),
                sampler,
                whole.apply(StudyFormat.CHAINS, 4),
                whole.apply(StudyFormat.DRAWS, 1000),
                whole.apply(StudyFormat.WARMUP, 0),
                whole.apply(StudyFormat.THIN, 0),
                particles,
                problems.warnings());
        if ((double) settings.chains * settings.draws * parameters.size() > MOST_VALUES) {
            problems.error(
                    fit.at("draws"), "these draws have more than 100 million values", "Keep fewer, and thin more.");
        }
        problems.throwIfErrors();
        return settings;
    }

    /** Returns {@code fit.particles} as it is written: a number, {@link #AUTO}, or 0 if it is not there. */
    public static int particles(ScenarioFile file) {
        Mapping fit = file.yaml().section("fit");
        return fit.scalarAt("particles")
                        .filter(word -> word.text().equals("auto"))
                        .isPresent()
                ? AUTO
                : StudyFormat.PARTICLES.in(fit, 0);
    }

    private static int usedParticles(ScenarioFile file, Problems problems) {
        Scenario scenario = file.baseline();
        int written = particles(file);
        if (written != 0
                && scenario.method() instanceof Method.Ode
                && scenario.numbers().walks().isEmpty()) {
            problems.add(Problem.note(
                    scenario.source().at("fit", "particles"),
                    "equations without a walk have an exact likelihood, so the fit uses no particles"));
            return 0;
        }
        return written;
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

    private static List<FittedParameter> parameters(
            Mapping fit, ScenarioFile file, boolean filtered, Problems problems) {
        Scenario scenario = file.baseline();
        List<Mapping.Entry> entries = Stream.concat(fit.section("parameters").entries().stream(), weekdays(file))
                .toList();
        List<FittedParameter> listed = Problems.each(entries, entry -> FittedParameter.read(entry, scenario, problems));
        List<FittedParameter> parameters = Stream.concat(
                        listed.stream(), filtered ? Stream.empty() : FittedWalks.unknowns(scenario, listed).stream())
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
