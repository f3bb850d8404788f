package cordon.desktop.edit;

import cordon.engine.io.text.GroovyTokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;

/**
 * A verb with its options, as it is written in a script.
 *
 * @param start where the verb begins
 * @param end where the call ends
 */
record EffectCall(String script, int start, int end, List<Option> options) {
    private static final Set<String> VERBS = Set.of("lockdown", "travel", "scale", "set", "vaccinate");

    /** Where an option is written. One without a name, such as a parameter's, has an empty one. */
    record Option(String name, int start, int valueStart, int end) {}

    /** Returns the call that is on a line, if there is just one. */
    static Optional<EffectCall> on(String script, int line) {
        List<MatchResult> tokens = GroovyTokens.of(script);
        List<EffectCall> found = IntStream.range(0, tokens.size() - 1)
                .filter(t -> VERBS.contains(tokens.get(t).group())
                        && (t == 0 || !tokens.get(t - 1).group().equals(".")))
                .mapToObj(t -> read(script, tokens.subList(t, tokens.size())))
                .filter(call ->
                        !call.options.isEmpty() && call.lineAt(call.start) <= line && line <= call.lineAt(call.end))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static EffectCall read(String script, List<MatchResult> tokens) {
        boolean bracketed = tokens.get(1).group().equals("(");
        List<Option> options = new ArrayList<>();
        List<MatchResult> part = new ArrayList<>();
        int end = tokens.get(0).end();
        int depth = 0;
        String previous = "";
        for (MatchResult token : tokens.subList(bracketed ? 2 : 1, tokens.size())) {
            String text = token.group();
            depth += "([{".contains(text) ? 1 : ")]}".contains(text) ? -1 : 0;
            boolean goesOn = bracketed || previous.matches("[-,:+*/?&|=<>.\\\\]");
            if (depth < 0 || (depth == 0 && (text.equals(";") || (text.equals("\n") && !goesOn)))) {
                end = bracketed ? token.end() : end;
                break;
            }
            if (depth == 0 && text.equals(",")) {
                option(part).ifPresent(options::add);
                part.clear();
            } else if (!text.equals("\n")) {
                part.add(token);
                end = token.end();
            }
            previous = text.equals("\n") ? previous : text;
        }
        option(part).ifPresent(options::add);
        return new EffectCall(script, tokens.get(0).start(), end, options);
    }

    private static Optional<Option> option(List<MatchResult> part) {
        boolean named = part.size() > 2 && part.get(1).group().equals(":");
        return part.stream()
                .findFirst()
                .map(first -> new Option(
                        named ? first.group().replaceAll("['\"]", "") : "",
                        first.start(),
                        part.get(named ? 2 : 0).start(),
                        part.get(part.size() - 1).end()));
    }

    /** Returns the code of an option's value. */
    Optional<String> value(String name) {
        return option(name).map(option -> script.substring(option.valueStart, option.end));
    }

    /** Returns whether another call has the same text before and after it, and so is this one, perhaps changed. */
    boolean standsLike(EffectCall other) {
        return script.substring(0, start).equals(other.script.substring(0, other.start))
                && script.substring(end).equals(other.script.substring(other.end));
    }

    /** Returns whether options may come from elsewhere, as in {@code lockdown(options)}. */
    boolean hasHiddenOptions() {
        return options.stream()
                .anyMatch(option -> option.name.equals("*")
                        || (option.name.isEmpty() && !GroovyText.isString(script.substring(option.start, option.end))));
    }

    /** Returns the script with an option set to some code. */
    String with(String name, String code) {
        int last = options.get(options.size() - 1).end;
        return option(name)
                .map(option -> spliced(option.valueStart, option.end, code))
                .orElseGet(() -> spliced(last, last, ", " + name + ": " + code));
    }

    String without(String name) {
        return option(name)
                .filter(option -> options.size() > 1)
                .map(option -> {
                    int place = options.indexOf(option);
                    if (place > 0
                            && !script.substring(options.get(place - 1).end, option.start)
                                    .contains("/")) {
                        return spliced(options.get(place - 1).end, option.end, "");
                    }
                    if (place < options.size() - 1) {
                        return spliced(
                                option.start,
                                option.end
                                        + script.substring(option.end)
                                                .replaceFirst("(?s)^(\\s*, *).*", "$1")
                                                .length(),
                                "");
                    }
                    // A comment stands between the last comma and this option, and stays.
                    int comma = script.indexOf(',', options.get(place - 1).end);
                    return script.substring(0, comma)
                            + script.substring(comma + 1, option.start).stripTrailing()
                            + script.substring(option.end);
                })
                .orElse(script);
    }

    /** Returns the script without this call, if the call is a statement that stands alone at the top level. */
    Optional<String> removed() {
        List<String> before = GroovyTokens.of(script.substring(0, start)).stream()
                .map(MatchResult::group)
                .toList();
        String previous = before.stream().filter(token -> !token.equals("\n")).reduce("", (first, second) -> second);
        int lineStart = script.lastIndexOf('\n', start - 1) + 1;
        boolean alone = script.substring(lineStart, start).isBlank()
                && Collections.frequency(before, "{") == Collections.frequency(before, "}")
                && !previous.equals("else")
                && !script.substring(0, lineStart)
                        .stripTrailing()
                        .lines()
                        .reduce("", (first, second) -> second)
                        .matches("\\s*(if|for|while)\\b[^{}]*\\)");
        return Optional.of(spliced(lineStart, script.startsWith("\n", end) ? end + 1 : end, ""))
                .filter(rest -> alone);
    }

    private Optional<Option> option(String name) {
        return options.stream().filter(option -> option.name.equals(name)).findFirst();
    }

    private int lineAt(int offset) {
        return 1
                + (int) script.substring(0, offset)
                        .chars()
                        .filter(c -> c == '\n')
                        .count();
    }

    private String spliced(int from, int until, String code) {
        return script.substring(0, from) + code + script.substring(until);
    }
}
