package cordon.engine.intervention;

import cordon.engine.common.random.SeededStream;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Apportionment;
import cordon.engine.scenario.Scenario;
import java.util.HashMap;
import java.util.Map;

/** Shares moves and doses among the groups of one run, in whole people where people are whole. */
final class MovesAndDoses {
    // What rounding can take from a number that is meant to be whole, such as 0.29 * 100.
    private static final double ROUNDING = 1 + 1e-13;

    private final Scenario scenario;
    private final MovablePeople population;
    private final boolean whole;
    private final int groups;
    private final SeededStream efficacy;
    private final double[] given;
    // The fraction of a dose that each campaign has left over, where people are whole.
    private final Map<String, Double> leftOver = new HashMap<>();

    MovesAndDoses(Scenario scenario, int replicate, MovablePeople population) {
        this.scenario = scenario;
        this.population = population;
        this.whole = scenario.initial().wholePeople();
        this.groups = scenario.groups().count();
        this.efficacy = new SeededStream(scenario.seed(), replicate, "efficacy");
        this.given = new double[groups];
    }

    /** Returns each group's doses so far. */
    double[] given() {
        return given;
    }

    /** Returns a number of people without its fraction, where people are whole. */
    double possible(double people) {
        return whole ? Math.min(Math.floor(people * ROUNDING), Math.ceil(people)) : people;
    }

    /** Moves up to so many people, and returns how many there were to choose from. */
    double move(double people, int from, int to, int group) {
        double[] present = new double[groups];
        population.count(from, present, 0);
        for (int g = 0; g < groups && group != Groups.ALL; g++) {
            present[g] = g == group ? present[g] : 0;
        }
        double[] shares = share(people, present);
        for (int g = 0; g < groups; g++) {
            if (shares[g] > 0) {
                population.move(from, to, g, shares[g]);
            }
        }
        return sum(present);
    }

    /** Gives one day's doses of a campaign, and returns whether anyone took one. */
    boolean vaccinate(String name, ControlMeasure.Vaccination campaign) {
        double doses = campaign.dosesPerDay();
        if (whole) {
            double due = doses + leftOver.getOrDefault(name, 0.0);
            doses = possible(due);
            leftOver.put(name, due - doses);
        }
        double[] eligible = new double[groups];
        for (int g = 0; g < groups; g++) {
            double room = possible(campaign.coverage() * scenario.initial().size(g));
            eligible[g] = given[g] * ROUNDING >= room ? 0 : Math.min(room - given[g], population.undosed(g));
        }
        double[] shares = campaign.priority().isEmpty() ? share(doses, eligible) : new double[groups];
        for (int g : campaign.priority()) {
            shares[g] = Math.min(doses, eligible[g]);
            doses -= shares[g];
        }
        for (int g = 0; g < groups; g++) {
            if (shares[g] > 0) {
                double effective = whole
                        ? (double) efficacy.nextBinomial((long) shares[g], campaign.efficacy())
                        : shares[g] * campaign.efficacy();
                population.dose(g, shares[g], effective, campaign.to());
                given[g] += shares[g];
            }
        }
        return sum(shares) > 0;
    }

    private double[] share(double people, double[] available) {
        if (people >= sum(available)) {
            return available;
        }
        return whole ? Apportionment.whole(people, available, available) : Apportionment.exact(people, available);
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
