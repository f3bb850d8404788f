package cordon.analysis;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.plan.Plan;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How long one warm run of a plan takes on one thread, with its likelihood and without any file.
 *
 * @param eventsPerSecond for a method that simulates events one by one
 * @param varied what was changed between runs, so that no run can reuse the one before
 */
public record RunTiming(long runs, double microsecondsPerRun, OptionalDouble eventsPerSecond, String varied) {
    private static final int NUDGES = 16;

    /** Runs the plan for {@code duration} to warm up, and then as long again to measure. */
    public static RunTiming measure(Plan plan, Duration duration) {
        return WorkerThread.call(() -> {
            loop(plan, duration);
            return loop(plan, duration);
        });
    }

    /** Returns the content of {@code bench.json}. */
    public Map<String, Object> content() {
        Map<String, Object> content =
                new TreeMap<>(Map.of("runs", runs, "microseconds_per_run", microsecondsPerRun, "varied", varied));
        eventsPerSecond.ifPresent(rate -> content.put("events_per_second", rate));
        return content;
    }

    private static RunTiming loop(Plan plan, Duration duration) {
        Scenario scenario = plan.scenario();
        Description model = scenario.description();
        List<Observation> observations = scenario.observations();
        TrackedSeries tracked = TrackedSeries.of(
                observations.isEmpty()
                        ? Series.of(model)
                        : observations.stream().map(Observation::series).toList());
        Optional<Perturbation> nudge =
                scenario.method() instanceof Method.Ode ? Perturbation.of(scenario) : Optional.empty();
        long began = System.nanoTime();
        long elapsed;
        int runs = 0;
        double checksum = 0;
        OptionalLong events = OptionalLong.empty();
        do {
            Plan varied = nudge.isPresent() ? nudge.get().apply(plan, runs % NUDGES) : plan;
            Run run = varied.run(++runs, tracked);
            checksum += run.trajectory().logLikelihood(varied.scenario());
            events = run.events().isEmpty()
                    ? events
                    : OptionalLong.of(events.orElse(0) + run.events().getAsLong());
            elapsed = System.nanoTime() - began;
        } while (elapsed < duration.toNanos());
        // Using the sum keeps the compiler from dropping the likelihood.
        if (Double.isNaN(checksum)) {
            throw new IllegalStateException("a likelihood is not a number");
        }
        return new RunTiming(
                runs,
                elapsed / 1000.0 / runs,
                events.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(1e9 * (double) events.getAsLong() / (double) elapsed),
                nudge.map(Perturbation::parameter).orElse("the replicate"));
    }

    /** Tiny changes to the value that one parameter has in the first group on the first day. */
    private record Perturbation(String parameter, NumberAddress address, double value) {
        private static final double STEP = 1e-9;

        static Optional<Perturbation> of(Scenario scenario) {
            List<Parameter> parameters = scenario.description().parameters();
            int first = scenario.calendar().firstDay();
            return IntStream.range(0, parameters.size())
                    .boxed()
                    .flatMap(p -> {
                        Parameter parameter = parameters.get(p);
                        Schedule schedule = scenario.numbers().parameters().get(p);
                        if (schedule.asksForR0()) {
                            return Stream.empty();
                        }
                        int period = schedule.periodOn(first);
                        List<String> segments = new ArrayList<>(List.of(
                                "parameters",
                                parameter.name(),
                                "schedule",
                                period == Schedule.START ? "start" : Integer.toString(period)));
                        scenario.groups().names().stream()
                                .limit(parameter.byGroup() ? 1 : 0)
                                .forEach(segments::add);
                        double value = schedule.on(first)[0];
                        boolean movable = value != 0 && parameter.valid().contains(value * (1 - NUDGES * STEP));
                        return movable
                                ? Stream.of(new Perturbation(
                                        parameter.name(),
                                        NumberAddress.of(
                                                        scenario,
                                                        new Address(
                                                                parameter.name(),
                                                                segments,
                                                                scenario.model().location()))
                                                .orElseThrow(),
                                        value))
                                : Stream.empty();
                    })
                    .findFirst();
        }

        Plan apply(Plan plan, int steps) {
            return plan.with(address.set(plan.scenario().numbers(), value * (1 - steps * STEP)));
        }
    }
}
