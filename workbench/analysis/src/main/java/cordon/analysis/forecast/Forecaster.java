package cordon.analysis.forecast;

import static java.util.Objects.requireNonNull;

import cordon.analysis.inference.Fit;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.model.Groups;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservedValues;
import cordon.engine.observation.Period;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.Place;
import cordon.engine.scenario.read.ScenarioFile;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes one forecast at a time: it reads what was known, fits that, and runs on. Threads may share it. */
final class Forecaster {
    private final KnownData data;
    private final ForecastSettings settings;
    private final Duration scriptTimeout;
    // Later forecasts share the rates that an earlier one has compiled.
    private final AtomicReference<List<Plan>> compiled = new AtomicReference<>(List.of());

    /** A forecast, and what there is to say of it. */
    record Made(Forecast forecast, List<Problem> warnings) {}

    Forecaster(KnownData data, ForecastSettings settings, Duration scriptTimeout) {
        this.data = data;
        this.settings = settings;
        this.scriptTimeout = scriptTimeout;
    }

    /**
     * Forecasts a place from a day, or throws the reason why it cannot.
     *
     * @param later gives a reading with the values to score against, if there is to be a score
     */
    Made forecast(Place place, int day, boolean withRt, Optional<Supplier<Scenario>> later, int threads) {
        ScenarioFile file = data.on(place, day);
        Scenario known = file.baseline();
        Calendar run = known.calendar();
        Calendar calendar = new Calendar(run.start(), run.lastDay(), run.runUp(), day - data.inFile(0, run));
        boolean fitted = known.source().has("fit");
        List<ComingPeriods> coming = KnownData.series(known).stream()
                .map(observed -> new ComingPeriods(observed, run))
                .toList();
        if (coming.isEmpty()) {
            throw data.nothingKnown(place, file);
        }
        check(file, coming, calendar, fitted || !place.equals(Place.ONLY));

        Experiment experiment =
                Experiment.prepare(file, scriptTimeout, requireNonNull(compiled.get()), ScriptConsole.TERMINAL);
        compiled.set(experiment.plans());
        Fit.Estimate estimate = fitted
                ? new Fit(experiment.baselineUntil(known.lastObserved().orElseThrow()), new FitState(), threads)
                        .estimate()
                : new Fit.Estimate(new PosteriorDraws(List.of(), new double[1][0]), List.of());
        PredictiveDraws draws = new PredictiveDraws(experiment, estimate.draws(), threads);
        Map<String, List<List<Prediction>>> byVariant = new LinkedHashMap<>();
        for (Plan plan : experiment.plans()) {
            byVariant.put(
                    plan.scenario().variant(),
                    Experiment.inVariant(file, plan.scenario(), () -> draws.of(plan, coming)));
        }
        Optional<Scenario> truth = later.map(Supplier::get);
        List<SeriesForecast> series = IntStream.range(0, coming.size())
                .mapToObj(s -> series(coming, s, byVariant, known, truth))
                .toList();
        ForecastDoubts doubts =
                new ForecastDoubts(known, coming, estimate.draws().particles() > 0);
        return new Made(
                new Forecast(place.name(), calendar, series, withRt ? draws.rt(experiment.baseline()) : List.of()),
                Stream.of(
                                // A backtest does not score the variants.
                                (later.isPresent() ? experiment.baselineOnly() : experiment)
                                        .over(estimate.draws()).warnings().stream(),
                                estimate.warnings().stream(),
                                draws.warnings(
                                        later.isPresent() ? experiment.plans().subList(0, 1) : experiment.plans()),
                                doubts.ofMethod(fitted && estimate.draws().size() == 1),
                                later.isPresent() ? doubts.ofScores() : doubts.ofVariants(experiment.plans(), draws))
                        .flatMap(problems -> problems)
                        .distinct()
                        .toList());
    }

    private void check(ScenarioFile file, List<ComingPeriods> coming, Calendar calendar, boolean needsCases) {
        Scenario known = file.baseline();
        Location at = known.source().at("observations");
        if (needsCases
                && coming.stream()
                        .map(series -> series.observed.data())
                        .allMatch(values ->
                                IntStream.range(0, values.size()).allMatch(point -> values.value(point) == 0))) {
            throw new InputException(
                    at,
                    "every value that was known is 0, so there is no epidemic to go on from",
                    "Check the rows that are picked, or forecast from a later date.");
        }
        if (coming.stream().allMatch(series -> series.periods.size() == 0)) {
            throw new InputException(
                    known.source().at("forecast", "horizon"),
                    "no period ends within the horizon of " + Wording.count(settings.horizon(), "day"),
                    "Raise forecast.horizon.");
        }
        for (Scenario variant : file.variants()) {
            if (!Objects.equals(variant.calendar().start(), calendar.start())
                    || (!variant.strata().equals(known.strata())
                            && coming.stream().anyMatch(series -> series.observed.part() != Groups.ALL))) {
                throw new InputException(
                        known.source().at("variants", variant.variant()),
                        "the variant " + Wording.quote(variant.variant())
                                + " has another start or other groups or regions than the data, so it cannot be forecast",
                        "Leave it out, as with --set variants={}.");
            }
        }
        settings.hub().ifPresent(hub -> {
            ObservedValues weeks = coming.get(0).observed.data();
            if (coming.size() > 1 || calendar.start() == null || !weeks.period().equals(Period.of(7))) {
                throw new InputException(
                        hub.location(),
                        "a hub's file needs a single weekly series, with dates",
                        "Observe one series with per: week, in a scenario with \"start\", or remove \"hub\".");
            }
            int wait = Math.floorMod(weeks.day(weeks.size() - 1) - calendar.asOf(), 7);
            if (wait != 0) {
                throw new InputException(
                        hub.location(),
                        "a hub's reference date must be the last day of a week, and " + calendar.spell(calendar.asOf())
                                + " is not",
                        "The next one is " + calendar.spell(calendar.asOf() + wait)
                                + ". Give it with --as-of, or with --from in a backtest.");
            }
        });
    }

    private static SeriesForecast series(
            List<ComingPeriods> coming,
            int place,
            Map<String, List<List<Prediction>>> byVariant,
            Scenario known,
            Optional<Scenario> truth) {
        Observation observed = coming.get(place).observed;
        Map<String, List<Prediction>> own = new LinkedHashMap<>();
        byVariant.forEach((variant, all) -> own.put(variant, all.get(place)));
        SeriesForecast unscored = new SeriesForecast(
                observed.entry(), name(coming, place), known.strata().label(observed.part()), own, List.of());
        return truth.flatMap(unscored::in)
                .map(since -> new SeriesForecast(
                        unscored.entry(),
                        unscored.name(),
                        unscored.part(),
                        own,
                        coming.get(place).scores(unscored.baseline(), since.data(), known.seed())))
                .orElse(unscored);
    }

    /** A series that is observed twice in one group has the place of the later observation added to its name. */
    private static String name(List<ComingPeriods> coming, int place) {
        Observation observed = coming.get(place).observed;
        boolean again = coming.subList(0, place).stream()
                .anyMatch(earlier -> earlier.observed.series().equals(observed.series())
                        && earlier.observed.part() == observed.part());
        return observed.series().name() + (again ? "#" + (observed.entry() + 1) : "");
    }
}
