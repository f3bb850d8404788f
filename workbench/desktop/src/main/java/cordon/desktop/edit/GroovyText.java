package cordon.desktop.edit;

import cordon.engine.io.yaml.Scalar;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words, strings and comments of a script. It is split by hand, so that showing a script never starts Groovy. */
final class GroovyText {
    private static final Pattern TOKEN = Pattern.compile(
            "//.*|(?s:/\\*.*?\\*/|'''.*?'''|\"\"\".*?\"\"\")|'(?:[^'\\\\\\n]++|\\\\.)*+'|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|[\\p{L}\\p{N}_$]+|\\n|\\S");

    private GroovyText() {}

    /** Returns the words, strings, signs and line ends, without the comments. */
    static List<MatchResult> tokens(String script) {
        return TOKEN.matcher(script)
                .results()
                .filter(token ->
                        !token.group().startsWith("//") && !token.group().startsWith("/*"))
                .toList();
    }

    /** Returns a script in which a compartment has another name, in quotes or not, and in the series of its entries. */
    static String withSeries(String script, String old, String name) {
        return TOKEN.matcher(script)
                .replaceAll(token -> Matcher.quoteReplacement(token.group()
                        .replaceFirst(
                                "^(['\"]?(?:new_|cum_)?)" + Pattern.quote(old) + "(['\"]?)$", "$1" + name + "$2")));
    }

    static boolean isEmpty(String script) {
        return tokens(script).stream().allMatch(token -> token.group().isBlank());
    }

    static String quoted(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
    }

    static boolean isString(String code) {
        return tokens(code).size() == 1
                && code.length() > 1
                && (code.startsWith("'") || (code.startsWith("\"") && !code.contains("$")));
    }

    /** Returns whether some code is a number, a string, or a list of strings. */
    static boolean isLiteral(String code) {
        return code.matches(Scalar.NUMBER_PATTERN)
                || isString(code)
                || (code.startsWith("[")
                        && tokens(code).stream()
                                .map(MatchResult::group)
                                .allMatch(token -> isString(token) || token.matches("[\\[\\],\\n]")));
    }

    /** Returns a script in which each string that is {@code old} is another. */
    static String withString(String script, String old, String text) {
        return TOKEN.matcher(script)
                .replaceAll(token -> Matcher.quoteReplacement(
                        token.group().equals(quoted(old)) || token.group().equals('"' + old + '"')
                                ? quoted(text)
                                : token.group()));
    }
}
