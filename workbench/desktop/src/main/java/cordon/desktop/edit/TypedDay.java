package cordon.desktop.edit;

import cordon.engine.common.problem.Location;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.Calendar;

/** Reads a day as a field gives it: a number, or a date. */
public final class TypedDay {
    private TypedDay() {}

    /** Returns the day in a field, or refuses what is there. */
    public static int in(String field, String typed, Calendar calendar) {
        String text = typed.strip().replaceFirst("(?i)^day\\s*", "");
        return calendar.day(
                new Scalar(
                        TypedNumber.spelt(text)
                                .filter(number -> !text.contains("/"))
                                .orElse(text),
                        false,
                        Location.of(field)),
                "this");
    }
}
