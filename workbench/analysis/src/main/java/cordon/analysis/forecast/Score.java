package cordon.analysis.forecast;

import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import java.util.List;

/**
 * A prediction beside what was then observed.
 *
 * @param ahead how many periods it was past the last value that was known
 * @param baselineWis the score of the naive forecast
 */
public record Score(Prediction prediction, int ahead, double observed, double baselineWis) {
    public double wis() {
        return prediction.score(observed);
    }

    public boolean isWithin(double share) {
        return prediction.covers(share, observed);
    }

    /** Returns the sum of some scores over that of the naive forecast's. */
    public static double relativeWis(List<Score> scores) {
        return scores.stream().mapToDouble(Score::wis).sum()
                / scores.stream().mapToDouble(Score::baselineWis).sum();
    }

    /** Returns the share of some observations that were within an interval. */
    public static double coverage(List<Score> scores, double share) {
        return scores.stream()
                .mapToInt(score -> score.isWithin(share) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    void pack(BinaryWriter out) {
        prediction.pack(out);
        out.count(ahead).numbers(observed, baselineWis);
    }

    static Score unpack(BinaryReader in) {
        Prediction prediction = Prediction.unpack(in);
        int ahead = in.count();
        double[] numbers = in.numbers();
        return new Score(prediction, ahead, numbers[0], numbers[1]);
    }
}
