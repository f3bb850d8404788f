package cordon.engine.io.yaml;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What word processors and other locales put into YAML, and what to say of it. */
final class TypingMistakes {
    private static final String QUOTES = "\u2018\u2019\u201a\u201c\u201d\u201e\u00ab\u00bb";
    private static final Pattern STRAY =
            Pattern.compile("[" + QUOTES + "\u00a0\u202f\u200b\uFEFF]|(?<=^|[\\s\\[])[\u2013\u2014\u2212]");

    private TypingMistakes() {}

    /** Returns the error for the first such character in a line, if it has one. */
    static Optional<Problem> inLine(Location at) {
        Matcher stray = STRAY.matcher(at.text());
        return stray.find()
                ? Optional.of(named(
                        stray.group().charAt(0),
                        new Location(at.file(), at.line(), at.text().codePointCount(0, stray.start()), 1, at.text())))
                : Optional.empty();
    }

    /** Returns the error for an unquoted value or key that has such a character where YAML's own was meant. */
    static Optional<Problem> inScalar(String text, Location at) {
        if (text.isEmpty()) {
            return Optional.empty();
        }
        char first = text.charAt(0);
        char last = text.charAt(text.length() - 1);
        String unseen = "\u00a0\u202f\u200b\uFEFF";
        char stray =
                QUOTES.indexOf(first) >= 0 || unseen.indexOf(first) >= 0 || "\u2013\u2014\u2212".indexOf(first) >= 0
                        ? first
                        : unseen.indexOf(last) >= 0 ? last : text.contains(":\u00a0") ? '\u00a0' : 0;
        return stray == 0 ? Optional.empty() : Optional.of(named(stray, at));
    }

    /** Returns a problem if, as in {@code [0,1, 0,2]}, some commas of a list stand between digits and others do not. */
    static Optional<Problem> inList(List<Node> items) {
        List<Integer> tight = IntStream.range(1, items.size())
                .filter(i -> touches(items.get(i - 1), items.get(i)))
                .boxed()
                .toList();
        boolean chained = IntStream.range(1, tight.size()).anyMatch(t -> tight.get(t) == tight.get(t - 1) + 1);
        if (tight.isEmpty()
                || IntStream.range(1, items.size()).allMatch(i -> adjoins(items.get(i - 1), items.get(i)))
                || (chained && !items.get(tight.get(0)).inline().matches("\\d{3}"))) {
            return Optional.empty();
        }
        Node before = items.get(tight.get(0) - 1);
        String joined = before.inline() + "," + items.get(tight.get(0)).inline();
        return Optional.of(new Problem(
                2 * tight.size() == items.size() || before.inline().equals("0")
                        ? Problem.Severity.ERROR
                        : Problem.Severity.WARNING,
                before.location().part(0, joined.length()),
                "inside [...], the comma splits " + joined + " in two",
                Scalar.numberAdvice(joined) + " If they are two numbers, put a space after the comma."));
    }

    private static boolean adjoins(Node a, Node b) {
        return a.location().line() > 0
                && a.location().line() == b.location().line()
                && b.location().column() == a.location().column() + a.location().width() + 1;
    }

    private static boolean touches(Node a, Node b) {
        return adjoins(a, b)
                && a instanceof Scalar whole
                && b instanceof Scalar fraction
                && !whole.quoted()
                && !fraction.quoted()
                && whole.text().matches("[+-]?\\d+")
                && fraction.text().matches("\\d+([eE][+-]?\\d+)?");
    }

    private static Problem named(char stray, Location at) {
        if (QUOTES.indexOf(stray) >= 0) {
            return Problem.error(
                    at,
                    stray + " is a smart quote, which YAML does not take for a quotation mark",
                    "Replace the curly quotation marks with straight ones: \" or '.");
        }
        return "\u2013\u2014\u2212".indexOf(stray) >= 0
                ? Problem.error(
                        at,
                        stray + " is a typographic dash, which YAML does not take for a hyphen or a minus",
                        "Replace it with -.")
                : Problem.error(
                        at,
                        "this line has a " + (stray == '\u00a0' || stray == '\u202f' ? "no-break" : "zero-width")
                                + " space, which YAML does not take for a space",
                        "Type the line's spaces again.");
    }
}
