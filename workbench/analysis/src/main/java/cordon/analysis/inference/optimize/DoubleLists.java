package cordon.analysis.inference.optimize;

import java.util.Arrays;
import java.util.List;

/** Turns arrays of numbers into the lists that records hold. */
public final class DoubleLists {
    private DoubleLists() {}

    public static List<Double> asList(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
