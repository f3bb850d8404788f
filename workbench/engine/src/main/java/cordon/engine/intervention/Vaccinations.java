package cordon.engine.intervention;

import cordon.engine.common.random.SeededStream;
import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives the doses of a run's campaigns, and keeps count of them. */
public final class Vaccinations {
    /** What became of one day's doses. */
    enum Uptake {
        ALL_GIVEN,
        COVERAGE_REACHED,
        COVERAGE_REACHED_IN_SOME_GROUPS,
        NO_ONE_LEFT
    }

    private final Scenario scenario;
    private final MovablePeople population;
    private final WholePeople people;
    private final int strata;

    private final SeededStream efficacy;
    private final double[] given;
    // The doses that count against a cap: under "" for all campaigns among the susceptible, or else under its name.
    private final Map<String, double[]> capped = new HashMap<>();
    // The fraction of a dose that each campaign has left over, where people are whole.
    private final Map<String, Double> leftOver = new HashMap<>();
    private boolean anyGiven;

    public Vaccinations(Scenario scenario, int replicate, MovablePeople population) {
        this.scenario = scenario;
        this.population = population;
        this.people = WholePeople.of(scenario, replicate, "doses");
        this.strata = scenario.strata().count();
        this.efficacy = new SeededStream(scenario.seed(), replicate, "efficacy");
        this.given = new double[strata];
    }

    /** Returns each stratum's doses so far. */
    double[] given() {
        return given;
    }

    /** Returns how many numbers {@link #save} writes. */
    public static int savedSize(List<String> names, int strata) {
        return (names.size() + 2) * strata + names.size();
    }

    /** Writes each stratum's doses so far, and then what else it keeps of the campaigns that have some names. */
    public void save(List<String> names, double[] into, int at) {
        System.arraycopy(given, 0, into, at, strata);
        System.arraycopy(capped(""), 0, into, at + strata, strata);
        for (int c = 0, next = at + 2 * strata; c < names.size(); c++, next += strata + 1) {
            System.arraycopy(capped(names.get(c)), 0, into, next, strata);
            into[next + strata] = leftOver.getOrDefault(names.get(c), 0.0);
        }
    }

    public void restore(List<String> names, double[] from, int at) {
        System.arraycopy(from, at, given, 0, strata);
        System.arraycopy(from, at + strata, capped(""), 0, strata);
        for (int c = 0, next = at + 2 * strata; c < names.size(); c++, next += strata + 1) {
            System.arraycopy(from, next, capped(names.get(c)), 0, strata);
            leftOver.put(names.get(c), from[next + strata]);
        }
    }

    /** Returns those of some effects that offer doses. */
    public static List<Effect> among(List<Effect> effects) {
        return effects.stream()
                .filter(effect ->
                        effect.measure() instanceof ControlMeasure.Vaccination campaign && campaign.dosesPerDay() > 0)
                .toList();
    }

    /** Gives one day's doses of each of some campaigns. */
    public void give(List<Effect> campaigns) {
        campaigns.forEach(effect -> give(effect.name(), (ControlMeasure.Vaccination) effect.measure()));
    }

    private double[] capped(String key) {
        return capped.computeIfAbsent(key, absent -> new double[strata]);
    }

    /** Returns whether the last call of {@link #give} gave any dose. */
    boolean gaveAny() {
        return anyGiven;
    }

    /** Gives one day's doses of a campaign. */
    Uptake give(String name, ControlMeasure.Vaccination campaign) {
        double offered = campaign.dosesPerDay();
        if (people.whole()) {
            double due = offered + leftOver.getOrDefault(name, 0.0);
            offered = people.possible(due);
            leftOver.put(name, due - offered);
        }
        List<Integer> among = campaign.offeredIn(scenario);
        double[] before = capped(campaign.among().isEmpty() ? "" : name);
        double[][] undosed = new double[strata][];
        double[] eligible = new double[strata];
        boolean capBinds = false;
        boolean runsOut = false;
        int groups = scenario.groups().count();
        int[] served = scenario.strata().within(campaign.regions(), Set.of());
        for (int s : served) {
            undosed[s] = new double[among.size()];
            for (int c = 0; c < among.size(); c++) {
                undosed[s][c] = population.undosed(among.get(c), s);
            }
            double coverage = campaign.coverage().get(s % groups);
            double cap = Double.isInfinite(coverage)
                    ? coverage
                    : people.possible(coverage * scenario.initial().sizeOf(s));
            double room = before[s] * WholePeople.ROUNDING >= cap ? 0 : cap - before[s];
            eligible[s] = Math.min(room, WholePeople.sum(undosed[s]));
            if (campaign.priority().isEmpty() || campaign.priority().contains(s % groups)) {
                capBinds |= room * (1 + 1e-9) < WholePeople.sum(undosed[s]);
                runsOut |= room > WholePeople.sum(undosed[s]) * (1 + 1e-9);
            }
        }
        double[] shares = campaign.priority().isEmpty()
                ? people.share(offered, eligible)
                : inOrder(offered, eligible, campaign.priority());
        for (int s = 0; s < strata; s++) {
            if (shares[s] > 0) {
                dose(
                        s,
                        among,
                        among.size() == 1 ? new double[] {shares[s]} : people.share(shares[s], undosed[s]),
                        campaign);
                given[s] += shares[s];
                before[s] += shares[s];
            }
        }
        anyGiven = WholePeople.sum(shares) > 0;
        return WholePeople.sum(shares) >= offered * (1 - 1e-9)
                ? Uptake.ALL_GIVEN
                : !capBinds
                        ? Uptake.NO_ONE_LEFT
                        : runsOut ? Uptake.COVERAGE_REACHED_IN_SOME_GROUPS : Uptake.COVERAGE_REACHED;
    }

    private void dose(int stratum, List<Integer> among, double[] doses, ControlMeasure.Vaccination campaign) {
        for (int c = 0; c < doses.length; c++) {
            if (doses[c] > 0) {
                double effective = people.whole()
                        ? (double) efficacy.nextBinomial((long) doses[c], campaign.efficacy())
                        : doses[c] * campaign.efficacy();
                population.dose(among.get(c), stratum, doses[c], effective, campaign.to());
            }
        }
    }

    /** Each group takes its turn in all regions at once. */
    private double[] inOrder(double doses, double[] eligible, List<Integer> priority) {
        double[] shares = new double[eligible.length];
        double left = doses;
        for (int group : priority) {
            int[] ofGroup = scenario.strata().of(group).toArray();
            double[] waiting = Arrays.stream(ofGroup)
                    .mapToDouble(stratum -> eligible[stratum])
                    .toArray();
            double[] served = people.share(left, waiting);
            for (int region = 0; region < served.length; region++) {
                shares[ofGroup[region]] = served[region];
            }
            left -= Math.min(left, WholePeople.sum(waiting));
        }
        return shares;
    }
}
