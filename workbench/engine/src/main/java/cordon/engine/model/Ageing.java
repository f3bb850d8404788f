package cordon.engine.model;

import java.util.List;
import java.util.stream.IntStream;

/** People who change their group, and keep their compartment and stage. */
public record Ageing(List<Move> moves) {
    public static final Ageing NONE = new Ageing(List.of());

    /** From one stratum to another, per person and day. */
    public record Move(int from, int to, double rate) {}

    /** Adds the moves of some states to their rates of change. State s of stratum s is at {@code s * strata + s}. */
    public void addChange(int[] states, int strata, double[] counts, double[] change) {
        for (int m = 0; m < moves.size(); m++) {
            Move move = moves.get(m);
            for (int state : states) {
                double people = move.rate * counts[state * strata + move.from];
                change[state * strata + move.from] -= people;
                change[state * strata + move.to] += people;
            }
        }
    }

    /** The transpose of {@link #addChange}: it turns slopes in the rates of change into slopes in the counts. */
    public void addSlopes(int[] states, int strata, double[] byChange, double[] byCount) {
        for (int m = 0; m < moves.size(); m++) {
            Move move = moves.get(m);
            for (int state : states) {
                int first = state * strata;
                byCount[first + move.from] += move.rate * (byChange[first + move.to] - byChange[first + move.from]);
            }
        }
    }

    /** Adds the slopes in each move's rate, given those in the rates of change. */
    public void addRateSlopes(int[] states, int strata, double[] counts, double[] byChange, double[] byRate) {
        for (int m = 0; m < moves.size(); m++) {
            Move move = moves.get(m);
            for (int state : states) {
                int first = state * strata;
                byRate[m] += counts[first + move.from] * (byChange[first + move.to] - byChange[first + move.from]);
            }
        }
    }

    /** Returns these moves between groups as moves within each region. */
    public Ageing inEach(Strata strata) {
        return new Ageing(IntStream.range(0, strata.regions().count())
                .boxed()
                .flatMap(region -> moves.stream()
                        .map(move -> new Move(
                                strata.stratum(region, move.from), strata.stratum(region, move.to), move.rate)))
                .toList());
    }

    /** Returns the moves of the first region, which has so many groups. */
    public Ageing within(int groups) {
        return new Ageing(moves.stream().filter(move -> move.from < groups).toList());
    }

    public double[] rates() {
        return moves.stream().mapToDouble(Move::rate).toArray();
    }
}
