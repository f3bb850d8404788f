package cordon.engine.simulation.particles;

import cordon.engine.common.problem.InputException;
import cordon.engine.intervention.ControlMeasure;
import cordon.engine.intervention.Effect;
import cordon.engine.intervention.Vaccinations;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservedValues;
import cordon.engine.observation.Reporting;
import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each thing is among a particle's numbers. Today's series come first, and then what it must remember of its past. */
final class ParticleLayout {
    final int strata;
    final int counters;
    final int entered;
    final int newEntries;
    final int derived;
    final int rt;
    final int reported;
    final int newDoses;
    final int doses;

    final int failedDoses;
    final int walks;

    /** How many of the numbers are those of one day. */
    final int daily;

    final int size;

    /** The names of the campaigns that give doses. */
    final List<String> campaigns;

    /** For each reporting: where its events are, by stratum; and where it keeps those of the last days, and of how many. */
    final int[][][] events;

    final int[] pastEvents;
    final int[] daysKept;

    /** For each observation: what it adds up; and where it keeps the sums of its open periods, and how many. */
    final int[][] observed;

    final int[] sums;
    final int[] sumsKept;

    /** Whether what is observed depends on the day's parameters, and not on its counts alone. */
    final boolean observesDerived;

    final boolean observesRt;

    private final Scenario scenario;
    private final @Nullable FlowSystem system;

    /** With {@code varied}, there is room for longer delays than the values have. */
    ParticleLayout(ParameterSet values, boolean varied) {
        scenario = values.scenario;
        system = values.flows == null ? null : values.flows.system();
        strata = scenario.strata().count();
        campaigns = values.effects.stream()
                .filter(effect -> effect.measure() instanceof ControlMeasure.Vaccination)
                .map(Effect::name)
                .distinct()
                .toList();
        int compartments = scenario.description().compartments().size();
        List<Reporting> reportings = scenario.reportings();
        counters = (compartments + 1) * strata;
        entered = (system == null ? compartments : system.states().people()) * strata;
        newEntries = entered + counters;
        derived = newEntries + counters;
        rt = derived + scenario.description().series().size() * strata;
        reported = rt + 1;
        newDoses = reported + reportings.size() * strata;
        doses = newDoses + (campaigns.isEmpty() ? 0 : strata);

        failedDoses = doses + (campaigns.isEmpty() ? 0 : Vaccinations.savedSize(campaigns, strata));
        walks = failedDoses + (campaigns.isEmpty() ? 0 : entered);
        daily = walks + scenario.numbers().walks().size();
        int next = daily;
        events = new int[reportings.size()][strata][];
        pastEvents = new int[events.length];
        daysKept = new int[events.length];
        for (int r = 0; r < events.length; r++) {
            Series series = reportings.get(r).events();
            if (series.kind() == Series.Kind.RECORDED) {
                throw new InputException(
                        scenario.source().at("observations"),
                        "the particle filter cannot give " + series.name() + " a delay or a share",
                        "Observe it as it is.");
            }
            Arrays.setAll(events[r], stratum -> places(series, IntStream.of(stratum)));
            daysKept[r] = varied && !reportings.get(r).delay().amounts().isEmpty()
                    ? 2 * values.chances[r].length + 7
                    : values.chances[r].length;
            pastEvents[r] = next;
            next += daysKept[r] == 1 ? 0 : daysKept[r] * strata;
        }
        List<Observation> observations = scenario.observations();
        observed = observations.stream()
                .map(one -> places(one.model().series(), one.part()))
                .toArray(int[][]::new);
        sumsKept = observations.stream()
                .map(Observation::data)
                .mapToInt(ParticleLayout::mostOpen)
                .toArray();
        sums = new int[observed.length];
        for (int o = 0; o < sums.length; o++) {
            sums[o] = next;
            next += sumsKept[o];
        }
        size = next;
        observesRt = observations.stream().map(Observation::series).anyMatch(Series.RT::equals);
        observesDerived = observesRt
                || Stream.concat(
                                observations.stream().map(Observation::series),
                                reportings.stream().map(Reporting::events))
                        .anyMatch(series -> series.kind() == Series.Kind.DERIVED);
    }

    /** Returns the numbers whose sum is a series in a part of the people. */
    int[] places(Series series, int part) {
        return series.equals(Series.RT)
                ? new int[] {rt}
                : places(series, scenario.strata().of(part));
    }

    private int[] places(Series series, IntStream some) {
        if (series.index() == Series.NO_INDEX) {
            return some.filter(stratum -> !campaigns.isEmpty())
                    .map(stratum -> (series.kind() == Series.Kind.NEW ? newDoses : doses) + stratum)
                    .toArray();
        }
        int[] rows = series.kind() == Series.Kind.COUNT && system != null
                ? system.states().stages(series.index())
                : new int[] {series.index()};
        int first = switch (series.kind()) {
            case COUNT, RECORDED -> 0;
            case CUMULATIVE -> entered;
            case NEW -> newEntries;
            case DERIVED -> derived;
            case REPORTED -> reported;
        };
        return some.flatMap(stratum -> Arrays.stream(rows).map(row -> first + row * strata + stratum))
                .toArray();
    }

    static double sum(double[] numbers, int at, int[] places) {
        double sum = 0;
        for (int place : places) {
            sum += numbers[at + place];
        }
        return sum;
    }

    /** Returns the most periods that a day can be in. */
    private static int mostOpen(ObservedValues data) {
        int most = 1;
        for (int point = 1; point < data.size(); point++) {
            while (most <= point && data.day(point - most) > data.day(point) - data.span(point)) {
                most++;
            }
        }
        return most;
    }
}
