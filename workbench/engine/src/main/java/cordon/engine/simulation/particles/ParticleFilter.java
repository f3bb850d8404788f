package cordon.engine.simulation.particles;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.results.FilteredSeries;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.stepped.SteppedDynamics;
import cordon.sdk.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Some bootstrap filters (Gordon, Salmond and Smith 1993), which go through the days side by side so that their particles can be pooled. Say what
 * else is wanted of it, and then run it once.
 */
public final class ParticleFilter {
    private static final int BATCH = 256;
    private static final int LONGEST_STRETCH = 16;

    /** How large it is. The same seed gives the same result on any number of threads. */
    public record Size(int particles, int filters, long seed, int threads) {}

    /** Gives each particle values of its own, as iterated filtering does. */
    public interface Perturbation {
        /** Is called on the first day, and after each resampling but the last. It may replace any of the values. */
        void apply(ParameterSet[] values, boolean first);
    }

    private final ParameterSet values;
    private final Scenario scenario;
    private final Size size;
    private final List<Particles> filters = new ArrayList<>();
    private final List<ParticleBatch> batches = new ArrayList<>();
    private final AtomicLong busyNanoseconds = new AtomicLong();
    private ParticleLayout layout;
    private int lastDay;
    private List<Series> series = List.of();
    private @Nullable DailySums shown;
    private @Nullable Collapses collapses;
    private @Nullable Perturbation perturbation;
    private double[][][] predicted = {};
    private boolean keepsPasts;
    private IntConsumer progress = days -> {};

    /** The values serve this filter alone. */
    public ParticleFilter(ParameterSet values, Size size) {
        this.values = values;
        this.scenario = values.scenario;
        this.size = size;
        this.layout = new ParticleLayout(values, false);
        this.lastDay = lastUsedDay(scenario);
    }

    /** Returns the day of the last observation that is in the likelihood. */
    public static int lastUsedDay(Scenario scenario) {
        return scenario.observations().stream()
                .map(Observation::data)
                .flatMapToInt(data -> data.usedPoints().map(data::day))
                .max()
                .orElse(0);
    }

    /** Has it go on to the last day, sum some series up, and look out for collapses. It tells how many more days it has done. */
    public ParticleFilter showing(List<Series> wanted, IntConsumer daysDone) {
        series = wanted;
        progress = daysDone;
        collapses = new Collapses(scenario, size.particles);
        lastDay = scenario.calendar().lastDay();
        return this;
    }

    /** Has it keep what so many particles of the first filter expect of each value, before they are weighed by it. */
    public ParticleFilter predicting(int particles) {
        predicted = scenario.observations().stream()
                .map(observed -> new double[observed.data().size()][Math.min(particles, size.particles)])
                .toArray(double[][][]::new);
        lastDay = Math.max(lastDay, scenario.lastObserved().orElse(0));
        return this;
    }

    public ParticleFilter keepingPasts() {
        keepsPasts = true;
        return this;
    }

    /** The filter must be a single one, on one thread. */
    public ParticleFilter perturbedBy(Perturbation noise) {
        perturbation = noise;
        layout = new ParticleLayout(values, true);
        return this;
    }

    public ParticleFilter run() {
        requireRoom();
        try {
            return WorkerThread.call(() -> {
                begin();
                for (Stretch stretch = Stretch.first(scenario, layout); ; ) {
                    advance(stretch);
                    if (stretch.from == lastDay && !stretch.isFirst) {
                        return this;
                    }
                    stretch = stretch.next(
                            scenario,
                            layout,
                            Math.min(
                                    lastDay,
                                    stretch.until + (shown == null ? LONGEST_STRETCH : DailySums.DAYS_AT_A_TIME)));
                }
            });
        } catch (OutOfMemoryError full) {
            filters.clear();
            throw tooMany("more memory than").causedBy(full);
        } finally {
            batches.clear();
        }
    }

    /** Returns each filter's estimate. */
    public double[] logLikelihoods() {
        return filters.stream().mapToDouble(filter -> filter.logLikelihood).toArray();
    }

    public FilteredSeries series() {
        return requireNonNull(shown).series();
    }

    public Collapses collapses() {
        return requireNonNull(collapses);
    }

    /** Returns the expected values by observation, point and particle. */
    public double[][][] predicted() {
        return predicted;
    }

    /** Returns the values of the first filter's particles, after the last resampling. */
    public List<ParameterSet> values() {
        return List.of(filters.get(0).values);
    }

    /** Returns the path of one particle, drawn by its weight. */
    public ParticlePast past() {
        Particles first = filters.get(0);
        int chosen = first.anyOne();
        return new ParticlePast(
                values,
                layout,
                requireNonNull(first.pasts[chosen]),
                first.simulations.length == 0 ? null : first.simulations[chosen]);
    }

    /** Returns the particles times their steps, over the seconds that all threads together have worked. */
    public double stepsPerSecond() {
        Method method = scenario.method();
        double step = method instanceof Method.BinomialChain chain
                ? chain.step()
                : method instanceof Method.Ode ode && ode.solver() == Method.Solver.RK4 ? ode.step() : 1;
        return 1e9
                * size.particles
                * size.filters
                * (lastDay - scenario.calendar().firstDay())
                * Method.stepsInADay(step)
                / (double) busyNanoseconds.get();
    }

    private void begin() {
        shown = collapses == null
                ? null
                : new DailySums(scenario, series, layout, (long) size.particles * size.filters);
        for (int f = 0; f < size.filters; f++) {
            Particles particles = new Particles(
                    values, layout, size.particles, keepsPasts, new SeededStream(size.seed, f, "resampling"));
            filters.add(particles);
            for (int first = 0; first < size.particles; first += BATCH) {
                batches.add(new ParticleBatch(
                        particles,
                        first,
                        Math.min(size.particles, first + BATCH),
                        layout,
                        new SeededStream(size.seed, f, "particles from " + first),
                        shown == null ? null : shown.newPart((long) f * size.particles),
                        f == 0 ? predicted : new double[0][][],
                        perturbation != null));
            }
        }
        if (batches.get(0).dynamics() instanceof SteppedDynamics stepped) {
            copy(stepped, stepped.simulation(), -1);
        }
        if (perturbation != null) {
            perturbation.apply(filters.get(0).values, true);
        }
    }

    private void advance(Stretch stretch) {
        values.prepare(stretch);
        each(batches.size(), batch -> batches.get(batch).advance(stretch));
        filters.forEach(filter -> filter.resampled = false);
        int resampled = stretch.weighs() ? filters.size() : 0;
        DailySums summary = shown;
        each(resampled + (summary == null ? 0 : stretch.daysShown()), task -> {
            if (task < resampled) {
                resample(task, stretch);
            } else if (stretch.from + task - resampled >= 0) {
                requireNonNull(summary).close(stretch.from + task - resampled, task - resampled);
            }
        });
        if (collapses != null && resampled > 0) {
            collapses.note(stretch, values, filters, batches);
        }
        if (perturbation != null && resampled > 0 && stretch.until < lastDay) {
            perturbation.apply(filters.get(0).values, false);
        }
        progress.accept(stretch.until - stretch.from);
    }

    private void resample(int filter, Stretch stretch) {
        if (!filters.get(filter).resample(perturbation != null)) {
            Observation observed = scenario.observations().get(stretch.ending[0].observation);
            throw new InputException(
                    observed.noise().location(),
                    "no particle has a value for what is observed on "
                            + scenario.calendar().describe(stretch.until),
                    "A series is not finite there. Guard its expression with if(...), or leave that day out.");
        }
        if (batches.get(0).dynamics() instanceof SteppedDynamics stepped) {
            filters.get(filter).separate((simulation, replicate) -> copy(stepped, simulation, replicate));
        }
    }

    private Simulation copy(SteppedDynamics stepped, Simulation simulation, int replicate) {
        return stepped.copy(simulation, replicate)
                .orElseThrow(
                        () -> new InputException(
                                scenario.model().location(),
                                "the model " + scenario.description().id()
                                        + " cannot copy its simulation, which the particle filter needs",
                                "Its author can add that by implementing Simulation.copy. Until then, fit it without particles."));
    }

    /** Does some tasks, of which each thread takes the next that is left. */
    private void each(int tasks, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        ParallelInOrder.run(
                Math.min(tasks, size.threads),
                size.threads,
                thread -> {
                    long began = System.nanoTime();
                    for (int taken = next.getAndIncrement(); taken < tasks; taken = next.getAndIncrement()) {
                        if (Thread.currentThread().isInterrupted()) {
                            throw new CancellationException();
                        }
                        task.accept(taken);
                    }
                    return System.nanoTime() - began;
                },
                busyNanoseconds::addAndGet);
    }

    private void requireRoom() {
        double needed = (16.0 * layout.size + 32) * size.particles * size.filters;
        if (needed > 0.8 * (double) Runtime.getRuntime().maxMemory()
                || (long) layout.size * size.particles > Integer.MAX_VALUE - 8) {
            throw tooMany(Wording.figure(needed / (1 << 20)) + " MB of memory, which is too much of");
        }
    }

    private InputException tooMany(String need) {
        return new InputException(
                scenario.source().at("fit", "particles"),
                (size.filters == 1 ? "" : size.filters + " filters of ") + Wording.count(size.particles, "particle")
                        + " need " + need + " the "
                        + Wording.figure((double) (Runtime.getRuntime().maxMemory() >> 20)) + " MB that Java may use",
                "Take fewer particles or filters, or allow more, as with CORDON_OPTS=-Xmx8g.");
    }
}
