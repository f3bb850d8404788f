package cordon.engine.scenario.format;

import static cordon.engine.scenario.format.ValueSchema.NUMBER;
import static cordon.engine.scenario.format.ValueSchema.TEXT;

import cordon.engine.common.problem.Limits;
import cordon.sdk.Range;
import java.util.List;

/** The keys of the sections that have commands of their own. */
public final class StudyFormat {
    public static final Key.Choice OPTIMIZER = new Key.Choice(
            "optimizer", "How the best values are found", List.of("gradient", "pso", "hill", "if2", "none"));
    public static final Key.Choice SAMPLER = new Key.Choice(
            "sampler", "How the posterior is drawn from", List.of("metropolis", "nuts", "laplace", "pmmh", "none"));
    public static final Key.Whole ITERATIONS =
            new Key.Whole("iterations", "The most rounds that the optimizer may take", 1, 1_000_000_000);
    public static final Key.Whole PARTICLES = new Key.Whole(
            "particles",
            "The particles of a filter that gives a random model its true likelihood, or auto",
            2,
            Limits.PARTICLES);
    public static final Key.Whole CHAINS = new Key.Whole("chains", "How many chains sample", 1, 256);
    public static final Key.Whole DRAWS = new Key.Whole("draws", "The draws that each chain keeps", 1, 1_000_000);
    public static final Key.Whole WARMUP =
            new Key.Whole("warmup", "The steps before any is kept; by default this adapts", 1, 100_000_000);
    public static final Key.Whole THIN =
            new Key.Whole("thin", "The steps for each draw; by default this adapts", 1, 2000);

    private static final Key MIN = key("min", "The least value", NUMBER);
    private static final Key MAX = key("max", "The greatest value", NUMBER);
    private static final ValueSchema BOUNDS = NUMBER.list().with("minItems", 2).with("maxItems", 2);

    public static final SectionFormat UNKNOWN =
            SectionFormat.of(MIN, MAX, key("prior", "A distribution, such as \"normal(2, 1)\"", TEXT));
    public static final SectionFormat FIT = SectionFormat.of(
            key(
                    "parameters",
                    "By address, the bounds and priors of what is fitted",
                    BOUNDS.or(UNKNOWN.shape()).byName()),
            OPTIMIZER,
            ITERATIONS,
            key(PARTICLES.name(), PARTICLES.help(), PARTICLES.shape().or(ValueSchema.choice(List.of("auto")))),
            SAMPLER,
            CHAINS,
            DRAWS,
            WARMUP,
            THIN);
    public static final SectionFormat SPACED = SectionFormat.of(
            key("from", "The first value", NUMBER),
            key("to", "The last value", NUMBER),
            key("steps", "How many values, both ends included", ValueSchema.whole(new Range(1, Limits.SWEEP_POINTS))));

    public static final Key.Whole SAMPLES = new Key.Whole(
            "samples",
            "The points of the design, best a power of two; each costs two runs and one more per address",
            2,
            1 << 24);
    public static final Key.Choice SEARCH = new Key.Choice(
            "optimizer", "How to search; by default a small space of steps is tried in full", List.of("pso", "hill"));
    public static final SectionFormat FACTOR =
            SectionFormat.of(MIN, MAX, key("step", "Only every so much from min is tried", NUMBER));
    public static final SectionFormat LIMIT = SectionFormat.of(MIN, MAX);

    private static final Key VARY = key(
            "vary",
            "By address, the range of what is varied",
            BOUNDS.or(FACTOR.shape("min", "max")).byName());

    public static final SectionFormat SENSITIVITY = SectionFormat.of(
            VARY, key("of", "The metrics to explain; by default the headline ones", TEXT.oneOrMore()), SAMPLES);
    public static final SectionFormat OPTIMIZE = SectionFormat.of(
            VARY,
            key("minimize", "The metric, or the varied address, to make least", TEXT),
            key("maximize", "The metric, or the varied address, to make greatest", TEXT),
            key(
                    "limits",
                    "By metric, the range that it must stay in",
                    LIMIT.shape().byName()),
            SEARCH,
            ITERATIONS);

    static final ValueSchema AXIS = SPACED.shape("from", "to", "steps").or(ValueSchema.ANY.list(), TEXT);

    private StudyFormat() {}

    private static Key key(String name, String help, ValueSchema shape) {
        return new Key.Other(name, help, shape);
    }
}
