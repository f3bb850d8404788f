package cordon.analysis.inference;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.format.Key;
import cordon.engine.scenario.format.StudyFormat;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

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
        NONE
    }

    /** Reads and checks the section, without compiling any script. */
    public static FitSettings read(ScenarioFile file) {
        Scenario scenario = file.baseline();
        Mapping fit = file.yaml().section("fit");
        Problems problems = new Problems();
        problems.check(() -> fit.allowOnly(StudyFormat.FIT.names(), "fit"));
        List<FittedParameter> parameters = problems.attempt(() -> parameters(fit, scenario, problems), List.of());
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

    /** Returns how many shards can have work: one for each chain, or one in all without a sampler. */
    public int parts() {
        return sampler == Sampler.NONE ? 1 : chains;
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

    private static List<FittedParameter> parameters(Mapping fit, Scenario scenario, Problems problems) {
        List<Mapping.Entry> entries = fit.section("parameters").entries();
        if (entries.isEmpty() || entries.size() > MOST_UNKNOWNS) {
            throw new InputException(
                    scenario.source().at("fit"),
                    entries.isEmpty()
                            ? "the scenario has nothing to fit"
                            : "a fit can have at most " + MOST_UNKNOWNS + " parameters",
                    "Name them with their bounds, as in fit: {parameters: {beta: [0.1, 5]}}");
        }
        List<FittedParameter> parameters =
                Problems.each(entries, entry -> FittedParameter.read(entry, scenario, problems));
        NumberAddress.refuseOverlaps(
                scenario, parameters.stream().map(FittedParameter::address).toList());
        return parameters;
    }
}
