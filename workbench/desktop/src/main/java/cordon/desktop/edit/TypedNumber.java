package cordon.desktop.edit;

import cordon.engine.common.problem.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a number as people type it. A mark that could be either kind is read as the window writes it: 1,000 is a thousand. */
public final class TypedNumber {
    private static final Pattern COMMAS_FOR_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINTS_FOR_THOUSANDS =
            Pattern.compile("[+-]?[1-9]\\d{0,2}((\\.\\d{3}){2,}|(\\.\\d{3})+,\\d*)");
    private static final Pattern SPACE_FOR_THOUSANDS = Pattern.compile("(?<=\\d)[\\h_'\u2019](?=\\d{3}(?!\\d))");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    private TypedNumber() {}

    /** Returns the number as YAML spells it, or nothing if the text is not one. It may be a percentage or a fraction. */
    public static Optional<String> spelt(String typed) {
        String text = typed.strip();
        int slash = text.indexOf('/');
        Optional<BigDecimal> number = text.endsWith("%")
                ? decimal(text.substring(0, text.length() - 1)).map(percent -> percent.movePointLeft(2))
                : slash < 0
                        ? decimal(text)
                        : decimal(text.substring(slash + 1))
                                .filter(below -> below.signum() != 0)
                                .flatMap(below -> decimal(text.substring(0, slash))
                                        .map(above -> above.divide(below, new MathContext(10))));
        return number.map(value -> value.stripTrailingZeros().toPlainString());
    }

    private static Optional<BigDecimal> decimal(String typed) {
        String text = SPACE_FOR_THOUSANDS
                .matcher(typed.strip().replace('\u2212', '-'))
                .replaceAll("");
        String plain = COMMAS_FOR_THOUSANDS.matcher(text).matches()
                ? text.replace(",", "")
                : (POINTS_FOR_THOUSANDS.matcher(text).matches() ? text.replace(".", "") : text).replace(',', '.');
        return Optional.of(plain).filter(PLAIN.asMatchPredicate()).map(BigDecimal::new);
    }

    /** Returns the number in a field, or refuses what is there. */
    public static double in(String field, String typed) {
        return spelt(typed)
                .map(Double::parseDouble)
                .filter(Double::isFinite)
                .orElseThrow(() -> Draft.refusal(
                        field,
                        Wording.quote(typed.strip()) + " is not a number. Type one such as 60,000, 0.25, 25% or 1/4."));
    }

    /** Returns a number with at most so many significant digits. */
    public static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }
}
