package cordon.analysis.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The weeks of which all seven weights are fitted. A run scales them to a mean of 1, so the data say nothing of their common factor. */
final class WeekdayWeights {
    private final List<FittedParameter> parameters;
    private final List<int[]> weeks;

    WeekdayWeights(List<FittedParameter> parameters) {
        this.parameters = parameters;
        List<String> addresses =
                parameters.stream().map(unknown -> unknown.address().text()).toList();
        this.weeks = addresses.stream()
                .filter(address -> address.endsWith(".weekdays.7"))
                .map(sunday -> IntStream.rangeClosed(1, 7)
                        .map(day -> addresses.indexOf(sunday.substring(0, sunday.length() - 1) + day))
                        .toArray())
                .filter(week -> Arrays.stream(week).allMatch(place -> place >= 0))
                .toList();
    }

    /** Returns whether an unknown is the last of seven, so that the other six say all that the data can. */
    boolean isSeventh(int unknown) {
        return weeks.stream().anyMatch(week -> week[6] == unknown);
    }

    /** Returns values with the weights as a run uses them. Those with bounds of their own stay within them, as they are. */
    double[] scaled(double[] values) {
        double[] scaled = values.clone();
        for (int[] week : weeks) {
            if (Arrays.stream(week)
                    .mapToObj(u -> parameters.get(u).bounds())
                    .allMatch(bounds -> bounds.min() <= 0 && bounds.max() >= 7)) {
                double mean = Arrays.stream(week).mapToDouble(u -> values[u]).sum() / 7;
                Arrays.stream(week).forEach(u -> scaled[u] = values[u] / mean);
            }
        }
        return scaled;
    }
}
