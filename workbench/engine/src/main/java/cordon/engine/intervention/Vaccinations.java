package cordon.engine.intervention;

import cordon.engine.common.random.SeededStream;
import cordon.engine.scenario.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the doses of a run's campaigns, and keeps count of them. */
final class Vaccinations {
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
    private final int groups;

    private final SeededStream efficacy;
    private final double[] given;
    // The doses that count against a cap: under "" for all campaigns among the susceptible, or else under its name.
    private final Map<String, double[]> capped = new HashMap<>();
    // The fraction of a dose that each campaign has left over, where people are whole.
    private final Map<String, Double> leftOver = new HashMap<>();
    private boolean anyGiven;

    Vaccinations(Scenario scenario, int replicate, MovablePeople population) {
        this.scenario = scenario;
        this.population = population;
        this.people = new WholePeople(scenario.initial().wholePeople());
        this.groups = scenario.groups().count();
        this.efficacy = new SeededStream(scenario.seed(), replicate, "efficacy");
        this.given = new double[groups];
    }

    /** Returns each group's doses so far. */
    double[] given() {
        return given;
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
        double[] before = capped.computeIfAbsent(campaign.among().isEmpty() ? "" : name, key -> new double[groups]);
        double[][] undosed = new double[groups][among.size()];
        double[] eligible = new double[groups];
        boolean capBinds = false;
        boolean runsOut = false;
        for (int g = 0; g < groups; g++) {
            for (int c = 0; c < among.size(); c++) {
                undosed[g][c] = population.undosed(among.get(c), g);
            }
            double coverage = campaign.coverage().get(g);
            double cap = Double.isInfinite(coverage)
                    ? coverage
                    : people.possible(coverage * scenario.initial().size(g));
            double room = before[g] * WholePeople.ROUNDING >= cap ? 0 : cap - before[g];
            eligible[g] = Math.min(room, WholePeople.sum(undosed[g]));
            if (campaign.priority().isEmpty() || campaign.priority().contains(g)) {
                capBinds |= room * (1 + 1e-9) < WholePeople.sum(undosed[g]);
                runsOut |= room > WholePeople.sum(undosed[g]) * (1 + 1e-9);
            }
        }
        double[] shares = campaign.priority().isEmpty()
                ? people.share(offered, eligible)
                : inOrder(offered, eligible, campaign.priority());
        for (int g = 0; g < groups; g++) {
            if (shares[g] > 0) {
                dose(
                        g,
                        among,
                        among.size() == 1 ? new double[] {shares[g]} : people.share(shares[g], undosed[g]),
                        campaign);
                given[g] += shares[g];
                before[g] += shares[g];
            }
        }
        anyGiven = WholePeople.sum(shares) > 0;
        return WholePeople.sum(shares) >= offered * (1 - 1e-9)
                ? Uptake.ALL_GIVEN
                : !capBinds
                        ? Uptake.NO_ONE_LEFT
                        : runsOut ? Uptake.COVERAGE_REACHED_IN_SOME_GROUPS : Uptake.COVERAGE_REACHED;
    }

    private void dose(int group, List<Integer> among, double[] doses, ControlMeasure.Vaccination campaign) {
        for (int c = 0; c < doses.length; c++) {
            if (doses[c] > 0) {
                double effective = people.whole()
                        ? (double) efficacy.nextBinomial((long) doses[c], campaign.efficacy())
                        : doses[c] * campaign.efficacy();
                population.dose(among.get(c), group, doses[c], effective, campaign.to());
            }
        }
    }

    private static double[] inOrder(double doses, double[] eligible, List<Integer> priority) {
        double[] shares = new double[eligible.length];
        double left = doses;
        for (int g : priority) {
            shares[g] = Math.min(left, eligible[g]);
            left -= shares[g];
        }
        return shares;
    }
}
