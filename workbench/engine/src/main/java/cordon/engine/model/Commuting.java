package cordon.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The share of their contacts that the residents of each region make in each other. Only the pairs that commute are
 * kept, once by home and once by place. It is immutable.
 */
public final class Commuting {

    /** A factor on the commuters to and from some regions, or on all if there are none. */
    public record Limit(double factor, Set<Integer> regions) {}

    /** Each home's places. The first is the home itself. */
    final Links visits;

    /** Each place's visitors, with its own residents. */
    final Links visitors;

    // Where each pair of the visitors is among the visits.
    private final int[] asVisit;

    private Commuting(Links visits, Links visitors, int[] asVisit) {
        this.visits = visits;
        this.visitors = visitors;
        this.asVisit = asVisit;
    }

    /** Takes pairs of two different regions, each once, with the share of its contacts that the home makes in the place. */
    public static Commuting of(int regions, int[] homes, int[] places, double[] shares) {
        int[] byHome = starts(regions, homes);
        int[] byPlace = starts(regions, places);
        int pairs = regions + homes.length;
        // Dealing the pairs out by place and then by home puts each row in order, whatever the table's order was.
        int[] inOrder = new int[pairs];
        Arrays.fill(inOrder, -1);
        int[] next = byPlace.clone();
        for (int pair = 0; pair < homes.length; pair++) {
            inOrder[++next[places[pair]]] = pair;
        }
        int[] visited = new int[pairs];
        double[] ofVisits = new double[pairs];
        next = byHome.clone();
        for (int pair : inOrder) {
            if (pair >= 0) {
                visited[++next[homes[pair]]] = places[pair];
                ofVisits[next[homes[pair]]] = shares[pair];
            }
        }
        int[] visitors = new int[pairs];
        int[] asVisit = new int[pairs];
        next = byPlace.clone();
        for (int home = 0; home < regions; home++) {
            visited[byHome[home]] = home;
            for (int pair = byHome[home]; pair < byHome[home + 1]; pair++) {
                visitors[next[visited[pair]]] = home;
                asVisit[next[visited[pair]]++] = pair;
            }
        }
        leaveTheRestAtHome(byHome, ofVisits);
        return new Commuting(
                new Links(byHome, visited, ofVisits), new Links(byPlace, visitors, picked(ofVisits, asVisit)), asVisit);
    }

    public int regions() {
        return visits.starts.length - 1;
    }

    /** Returns how many pairs of different regions commute. */
    public int pairs() {
        return asVisit.length - regions();
    }

    /** Returns this under some limits. Those who are stopped make their contacts at home. */
    public Commuting under(List<Limit> limits) {
        double[] shares = visits.shares.clone();
        for (Limit limit : limits) {
            if (limit.regions.isEmpty()) {
                Arrays.setAll(shares, pair -> shares[pair] * limit.factor);
            }
            for (int region : limit.regions) {
                for (int pair = visits.starts[region]; pair < visits.starts[region + 1]; pair++) {
                    shares[pair] *= limit.factor;
                }
                for (int pair = visitors.starts[region]; pair < visitors.starts[region + 1]; pair++) {
                    shares[asVisit[pair]] *= limit.regions.contains(visitors.others[pair]) ? 1 : limit.factor;
                }
            }
        }
        leaveTheRestAtHome(visits.starts, shares);
        return new Commuting(visits.with(shares), visitors.with(picked(shares, asVisit)), asVisit);
    }

    /** Returns whether another has the same pairs with the same shares. */
    public boolean sameAs(Commuting other) {
        return Arrays.equals(visits.shares, other.visits.shares)
                && Arrays.equals(visits.others, other.visits.others)
                && Arrays.equals(visits.starts, other.visits.starts);
    }

    private static double[] picked(double[] shares, int[] pairs) {
        return Arrays.stream(pairs).mapToDouble(pair -> shares[pair]).toArray();
    }

    private static void leaveTheRestAtHome(int[] starts, double[] shares) {
        for (int home = 0; home < starts.length - 1; home++) {
            double away = 0;
            for (int pair = starts[home] + 1; pair < starts[home + 1]; pair++) {
                away += shares[pair];
            }
            shares[starts[home]] = Math.max(0, 1 - away);
        }
    }

    /** Returns where each region's row begins, with room for its own pair. */
    private static int[] starts(int regions, int[] ends) {
        int[] starts = new int[regions + 1];
        for (int region : ends) {
            starts[region + 1]++;
        }
        for (int region = 0; region < regions; region++) {
            starts[region + 1] += starts[region] + 1;
        }
        return starts;
    }
}
