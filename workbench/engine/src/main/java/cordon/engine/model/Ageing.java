package cordon.engine.model;

import java.util.List;

/** People who change their group, and keep their compartment and stage. */
public record Ageing(List<Move> moves) {
    public static final Ageing NONE = new Ageing(List.of());

    /** From one group to another, per person and day. */
    public record Move(int from, int to, double rate) {}

    /** Adds the moves of some states to their rates of change. State s of group g is at {@code s * groups + g}. */
    public void addChange(int[] states, int groups, double[] counts, double[] change) {
        for (int m = 0; m < moves.size(); m++) {
            Move move = moves.get(m);
            for (int state : states) {
                double people = move.rate * counts[state * groups + move.from];
                change[state * groups + move.from] -= people;
                change[state * groups + move.to] += people;
            }
        }
    }

    /** The transpose of {@link #addChange}: it turns slopes in the rates of change into slopes in the counts. */
    public void addSlopes(int[] states, int groups, double[] byChange, double[] byCount) {
        for (int m = 0; m < moves.size(); m++) {
            Move move = moves.get(m);
            for (int state : states) {
                int first = state * groups;
                byCount[first + move.from] += move.rate * (byChange[first + move.to] - byChange[first + move.from]);
            }
        }
    }

    /** Adds the slopes in each move's rate, given those in the rates of change. */
    public void addRateSlopes(int[] states, int groups, double[] counts, double[] byChange, double[] byRate) {
        for (int m = 0; m < moves.size(); m++) {
            Move move = moves.get(m);
            for (int state : states) {
                int first = state * groups;
                byRate[m] += counts[first + move.from] * (byChange[first + move.to] - byChange[first + move.from]);
            }
        }
    }

    public double[] rates() {
        return moves.stream().mapToDouble(Move::rate).toArray();
    }
}
