package cordon.analysis.inference;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.expression.Operator;
import cordon.sdk.Range;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What is believed of a number before the data. Its density is not scaled up for the bounds that cut it off. */
public record Prior(Family family, double a, double b) {
    static final Prior FLAT = new Prior(Family.FLAT, 0, 0);

    private static final Pattern CALL = Pattern.compile("\\s*([\\w-]+)\\s*\\((.*)\\)\\s*");

    /** A family of distributions, with the names of its arguments. */
    public enum Family {
        FLAT(),
        /** Stands for a walk, whose values have a prior together and none of their own. Its second number is the walk's sd. */
        WALK(),
        NORMAL("mean", "sd"),
        LOGNORMAL("meanlog", "sdlog"),
        EXPONENTIAL("rate"),
        GAMMA("shape", "rate"),
        BETA("a", "b"),
        UNIFORM("min", "max");

        private final String arguments;

        Family(String... arguments) {
            this.arguments = String.join(", ", arguments);
        }

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Prior read(Scalar written) {
        Matcher call = CALL.matcher(written.text());
        if (!call.matches()) {
            throw new InputException(
                    written.location(),
                    Wording.quote(written.text()) + " is not a prior",
                    "Write one in quotation marks, such as \"normal(2, 1)\".");
        }
        Family family = Family.valueOf(new Scalar(call.group(1), true, written.location())
                .choice(
                        "a prior",
                        Stream.of(Family.values()).skip(2).map(Family::id).toList())
                .toUpperCase(Locale.ROOT));
        double[] numbers = Stream.of(call.group(2).split(",", -1))
                .mapToDouble(word -> new Scalar(word.strip(), true, written.location()).number("a prior's argument"))
                .toArray();
        Prior prior = new Prior(family, numbers[0], numbers[numbers.length - 1]);
        boolean valid = switch (family) {
            case NORMAL, LOGNORMAL -> prior.b > 0;
            case UNIFORM -> prior.b > prior.a;
            default -> prior.a > 0 && prior.b > 0;
        };
        if (numbers.length != family.arguments.split(",", -1).length || !valid) {
            throw new InputException(
                    written.location(),
                    Wording.quote(written.text()) + " is not a distribution",
                    "Write " + family.id() + "(" + family.arguments + "), with "
                            + (family == Family.UNIFORM ? "min below max." : "every spread, rate and shape above 0."));
        }
        return prior;
    }

    boolean isFlat() {
        return family == Family.FLAT || family == Family.UNIFORM;
    }

    Range support() {
        return switch (family) {
            case FLAT, WALK, NORMAL -> new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            case LOGNORMAL, EXPONENTIAL, GAMMA -> new Range(0, Double.POSITIVE_INFINITY);
            case BETA -> new Range(0, 1);
            case UNIFORM -> new Range(a, b);
        };
    }

    /** Returns the log density at a number in its support, up to a constant. */
    public double logDensity(double x) {
        return switch (family) {
            case FLAT, WALK, UNIFORM -> 0;
            case NORMAL -> -0.5 * square((x - a) / b);
            case LOGNORMAL -> x == 0 ? Double.NEGATIVE_INFINITY : -0.5 * square((Math.log(x) - a) / b) - Math.log(x);
            case EXPONENTIAL -> -a * x;
            case GAMMA -> power(a - 1, x) - b * x;
            case BETA -> power(a - 1, x) + power(b - 1, 1 - x);
        };
    }

    double slope(double x) {
        return switch (family) {
            case FLAT, WALK, UNIFORM -> 0;
            case NORMAL -> (a - x) / (b * b);
            case LOGNORMAL -> ((a - Math.log(x)) / (b * b) - 1) / x;
            case EXPONENTIAL -> -a;
            case GAMMA -> Operator.share(a - 1, x) - b;
            case BETA -> Operator.share(a - 1, x) - Operator.share(b - 1, 1 - x);
        };
    }

    /** Returns how fast the slope falls, or 0 where it rises. */
    double curvature(double x) {
        double curvature = switch (family) {
            case FLAT, WALK, UNIFORM, EXPONENTIAL -> 0;
            case NORMAL -> 1 / (b * b);
            case LOGNORMAL -> 1 / square(b * x);
            case GAMMA -> Operator.share(a - 1, x * x);
            case BETA -> Operator.share(a - 1, x * x) + Operator.share(b - 1, square(1 - x));
        };
        return Math.max(0, curvature);
    }

    @Override
    public String toString() {
        return family.arguments.isEmpty()
                ? family.id()
                : family.id() + "(" + Wording.number(a) + (family == Family.EXPONENTIAL ? "" : ", " + Wording.number(b))
                        + ")";
    }

    private static double power(double exponent, double x) {
        return exponent == 0 ? 0 : exponent * Math.log(x);
    }

    private static double square(double x) {
        return x * x;
    }
}
