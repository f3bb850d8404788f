package cordon.engine.io.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Splits a script into words, strings and signs. It does so by hand, so that reading or showing a script never starts Groovy. */
public final class GroovyTokens {
    /** Matches a comment, a string, a word, a line's end or a sign. */
    public static final Pattern TOKEN = Pattern.compile(
            "//.*|(?s:/\\*.*?\\*/|'''.*?'''|\"\"\".*?\"\"\")|'(?:[^'\\\\\\n]++|\\\\.)*+'|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|[\\p{L}\\p{N}_$]+|\\n|\\S");

    private GroovyTokens() {}

    /** Returns the words, strings, signs and line ends, without the comments. */
    public static List<MatchResult> of(String script) {
        return TOKEN.matcher(script)
                .results()
                .filter(token ->
                        !token.group().startsWith("//") && !token.group().startsWith("/*"))
                .toList();
    }

    /** Returns the text of a token that is a string on one line, with nothing computed in it. */
    public static Optional<String> literal(String token) {
        boolean plain = token.length() > 1
                && !token.startsWith("'''")
                && !token.startsWith("\"\"\"")
                && (token.startsWith("'") || (token.startsWith("\"") && !token.contains("$")));
        return plain
                ? Optional.of(token.substring(1, token.length() - 1).replaceAll("\\\\(['\"\\\\])", "$1"))
                : Optional.empty();
    }

    public static String quoted(String text) {
        return "'"
                + text.replace("\\", "\\\\")
                        .replace("'", "\\'")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r") + "'";
    }
}
