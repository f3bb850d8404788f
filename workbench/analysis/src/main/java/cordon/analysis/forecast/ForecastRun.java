package cordon.analysis.forecast;

import cordon.analysis.inference.Fit;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.Place;
import cordon.engine.scenario.read.ScenarioFile;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;

/** Makes a forecast for each place from each of some days. One that fails is counted, and the others go on. */
public final class ForecastRun {
    /** So many places have their Rt worked out, and are drawn. */
    public static final int MOST_CHARTED = 12;

    private final KnownData data;
    private final ForecastSettings settings;
    private final Forecaster forecaster;
    private final List<Integer> days;
    private final boolean scored;
    private final Map<String, Scenario> latest = new ConcurrentHashMap<>();

    /** A forecast with its warnings, or else the errors that there are in its place. */
    private record Outcome(Optional<Forecast> forecast, List<Problem> problems) {}

    private ForecastRun(
            ScenarioFile file,
            ForecastSettings settings,
            Duration scriptTimeout,
            Function<KnownData, List<Integer>> days,
            boolean scored) {
        Fit.requireFiles(file, "a forecast");
        this.data = new KnownData(file);
        this.settings = settings;
        this.forecaster = new Forecaster(data, settings, scriptTimeout);
        this.days = days.apply(data);
        this.scored = scored;
        if ((long) this.days.size() * settings.places().size() > Limits.SWEEP_POINTS) {
            throw new InputException(
                    file.baseline().source().at("forecast"),
                    "a backtest can have at most " + Wording.count(Limits.SWEEP_POINTS, "forecast"),
                    "Take fewer dates or places.");
        }
    }

    /** Forecasts from the file's {@code as_of}, or else from the day on which its last value became known. */
    public static ForecastRun latest(ScenarioFile file, ForecastSettings settings, Duration scriptTimeout) {
        int asOf = file.baseline().calendar().asOf();
        return new ForecastRun(
                file,
                settings,
                scriptTimeout,
                data -> List.of(asOf == Calendar.ALWAYS ? data.lastPublication(settings.places()) : asOf),
                false);
    }

    /** Forecasts from each of some past days, and scores what has been observed since. */
    public static ForecastRun backtest(
            ScenarioFile file, ForecastSettings settings, Duration scriptTimeout, BacktestDates dates) {
        return new ForecastRun(
                file,
                settings,
                scriptTimeout,
                data -> dates.days(file.baseline().calendar()),
                true);
    }

    public int size() {
        return days.size() * settings.places().size();
    }

    /** Makes them all, and tells of each when it is done. */
    public ForecastResults run(int threads, Runnable done) {
        Tally tally = new Tally();
        each(Shard.WHOLE, threads, outcome -> {
            tally.add(outcome);
            done.run();
        });
        return tally.results();
    }

    /** Makes those of a shard, and packs them for {@link #unpack}. */
    public void pack(Shard shard, int threads, Runnable done, BinaryWriter out) {
        each(shard, threads, outcome -> {
            out.each(outcome.forecast().stream().toList(), forecast -> forecast.pack(out))
                    .each(outcome.problems(), out::problem);
            done.run();
        });
    }

    /** Returns what {@link #run} would, from what all the shards have packed. */
    public ForecastResults unpack(BinaryReader in) {
        Tally tally = new Tally();
        for (int next = 0; next < size(); next++) {
            tally.add(new Outcome(in.each(() -> Forecast.unpack(in)).stream().findFirst(), in.each(in::problem)));
        }
        return tally.results();
    }

    private void each(Shard shard, int threads, Consumer<Outcome> take) {
        int count = (int) shard.size(size());
        ParallelInOrder.run(
                count, threads, index -> attempt((int) shard.from(size()) + index, Math.max(1, threads / count)), take);
    }

    private Outcome attempt(int index, int threads) {
        Place place = place(index);
        try {
            Forecaster.Made made = forecaster.forecast(
                    place,
                    day(index),
                    !scored && index < MOST_CHARTED,
                    scored
                            ? Optional.of(() -> latest.computeIfAbsent(
                                    place.name(), name -> data.latest(place).baseline()))
                            : Optional.empty(),
                    threads);
            return new Outcome(Optional.of(made.forecast()), made.warnings());
        } catch (InputException refusal) {
            return new Outcome(Optional.empty(), refusal.problems());
        } catch (MathRuntimeException breakdown) {
            return new Outcome(
                    Optional.empty(),
                    List.of(Problem.error(
                            data.file().baseline().source().at("fit"),
                            "the fit broke down: " + breakdown.getMessage(),
                            "Narrow the bounds, or give priors.")));
        }
    }

    private Place place(int index) {
        return settings.places().get(index % settings.places().size());
    }

    private int day(int index) {
        return days.get(index / settings.places().size());
    }

    /** Takes the outcomes in their order. */
    private final class Tally {
        private final List<Forecast> forecasts = new ArrayList<>();
        private final List<Failure> failures = new ArrayList<>();
        private final SharedProblems warnings = new SharedProblems();
        private final SharedProblems reasons = new SharedProblems();
        private List<Problem> last = List.of();

        void add(Outcome outcome) {
            int index = forecasts.size() + failures.size();
            String name = place(index).name();
            String asOf = data.file().baseline().calendar().spell(day(index));
            last = outcome.problems();
            if (outcome.forecast().isPresent()) {
                forecasts.add(outcome.forecast().get());
                warnings.add(Failure.label(name, asOf), last);
            } else {
                failures.add(new Failure(name, asOf, last.get(0)));
                reasons.add(Failure.label(name, asOf), last.subList(0, 1));
            }
        }

        ForecastResults results() {
            if (forecasts.isEmpty()) {
                throw new InputException(
                        size() == 1 && place(0).equals(Place.ONLY) ? last : reasons.failures(Problem.Severity.ERROR));
            }
            return new ForecastResults(
                    data,
                    settings,
                    scored,
                    List.copyOf(forecasts),
                    List.copyOf(failures),
                    Stream.concat(data.replacedFlags(settings.places()), ofForecasts())
                            .toList());
        }

        private Stream<Problem> ofForecasts() {
            return size() == 1
                    ? last.stream()
                    : Stream.concat(
                            reasons.failures(Problem.Severity.WARNING).stream(),
                            warnings.warnings(forecasts.size()).stream());
        }
    }
}
