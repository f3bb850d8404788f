package cordon.engine.observation;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A number from 0 up that is written in an observation, or is one of the scenario's inputs.
 *
 * @param number what is written, unless {@code input} names where that is
 * @param key the observation's key that it is under
 */
public record Amount(double number, @Nullable String input, String key, Location location) {
    public double on(int day, ObservationContext context) {
        double value = input == null ? number : context.input(input, day);
        if (value < 0) {
            throw new InputException(location, key + " must be 0 or more, not " + Wording.number(value), "");
        }
        return value;
    }
}
