package cordon.desktop.edit;

import cordon.engine.io.text.GroovyTokens;
import cordon.engine.io.yaml.Scalar;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tests and changes a script's words and strings, and leaves its comments alone. */
final class GroovyText {

    private GroovyText() {}

    /** Returns a script in which a compartment has another name, in quotes or not, and in the series of its entries. */
    static String withSeries(String script, String old, String name) {
        return GroovyTokens.TOKEN
                .matcher(script)
                .replaceAll(token -> Matcher.quoteReplacement(token.group()
                        .replaceFirst(
                                "^(['\"]?(?:new_|cum_)?)" + Pattern.quote(old) + "(['\"]?)$", "$1" + name + "$2")));
    }

    static boolean isEmpty(String script) {
        return GroovyTokens.of(script).stream().allMatch(token -> token.group().isBlank());
    }

    static boolean isString(String code) {
        return GroovyTokens.of(code).size() == 1
                && code.length() > 1
                && (code.startsWith("'") || (code.startsWith("\"") && !code.contains("$")));
    }

    /** Returns whether some code is a number, a string, or a list of strings. */
    static boolean isLiteral(String code) {
        return code.matches(Scalar.NUMBER_PATTERN)
                || isString(code)
                || (code.startsWith("[")
                        && GroovyTokens.of(code).stream()
                                .map(MatchResult::group)
                                .allMatch(token -> isString(token) || token.matches("[\\[\\],\\n]")));
    }

    /** Returns a script in which each string that is {@code old} is another. */
    static String withString(String script, String old, String text) {
        return GroovyTokens.TOKEN
                .matcher(script)
                .replaceAll(token -> Matcher.quoteReplacement(
                        token.group().equals(GroovyTokens.quoted(old))
                                        || token.group().equals('"' + old + '"')
                                ? GroovyTokens.quoted(text)
                                : token.group()));
    }
}
