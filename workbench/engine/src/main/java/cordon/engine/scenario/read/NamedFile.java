package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.io.text.GroovyTokens;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;

/**
 * A file that a script names in quotation marks, after {@code include} or {@code table}.
 *
 * @param call where the verb begins, and where the name or its closing bracket ends
 * @param literal where the name stands, with its quotation marks
 * @param alone whether the call is a statement at the top level, on a line of its own
 */
public record NamedFile(String verb, String name, Stretch call, Stretch literal, boolean alone) {
    static final String INCLUDE = "include";
    static final String TABLE = "table";

    /** The characters {@code [start, end)} of a script. */
    record Stretch(int start, int end) {}

    /** Returns the files that a script names, in order. A function or a variable of its own wins over either verb. */
    static List<NamedFile> in(String script) {
        if (!script.contains(INCLUDE) && !script.contains(TABLE)) {
            return List.of();
        }
        List<MatchResult> tokens = GroovyTokens.of(script);
        IntFunction<String> word =
                t -> t < 0 || t >= tokens.size() ? "\n" : tokens.get(t).group();
        List<NamedFile> found = new ArrayList<>();
        Set<String> own = new HashSet<>();
        int depth = 0;
        for (int t = 0; t < tokens.size(); t++) {
            String verb = word.apply(t);
            depth += "([{".contains(verb) ? 1 : ")]}".contains(verb) ? -1 : 0;
            if (!(verb.equals(INCLUDE) || verb.equals(TABLE))
                    || word.apply(t - 1).equals(".")) {
                continue;
            }
            boolean bracketed = word.apply(t + 1).equals("(");
            int name = t + (bracketed ? 2 : 1);
            name += word.apply(name).equals("file") && word.apply(name + 1).equals(":") ? 2 : 0;
            Optional<String> literal = GroovyTokens.literal(word.apply(name));
            if (literal.isPresent() && word.apply(name + 1).matches("[\n;,)}]")) {
                int last = name + (bracketed && word.apply(name + 1).equals(")") ? 1 : 0);
                found.add(new NamedFile(
                        verb,
                        literal.get(),
                        new Stretch(tokens.get(t).start(), tokens.get(last).end()),
                        new Stretch(tokens.get(name).start(), tokens.get(name).end()),
                        depth == 0
                                && beginsStatement(t, word)
                                && word.apply(last + (word.apply(last + 1).equals(";") ? 2 : 1))
                                        .equals("\n")));
            } else if (word.apply(t + 1).equals("=")
                    || (bracketed && depth == 0 && word.apply(t - 1).matches("(?!in$|else$|return$)\\w+"))) {
                own.add(verb);
            }
        }
        return found.stream().filter(file -> !own.contains(file.verb)).toList();
    }

    /** Returns a script that is copied to another folder, with the names of its files as they must be there. {@code copies} are those that are copied too. */
    public static String movedScript(String script, Path from, Path to, Map<Path, Path> copies) {
        StringBuilder moved = new StringBuilder(script);
        List<NamedFile> named = in(script);
        for (int n = named.size() - 1; n >= 0; n--) {
            NamedFile file = named.get(n);
            Optional<Path> target = file.beside(from)
                    .map(old -> copies.getOrDefault(old, old))
                    .filter(path -> copies.containsValue(path) || Files.exists(path));
            if (target.isPresent() && !target.equals(file.beside(to))) {
                Path folder = requireNonNull(to.getParent());
                Path path = target.get();
                moved.replace(
                        file.literal.start,
                        file.literal.end,
                        GroovyTokens.quoted((path.startsWith(folder) ? folder.relativize(path) : path)
                                .toString()
                                .replace(File.separatorChar, '/')));
            }
        }
        return moved.toString();
    }

    private Optional<Path> beside(Path script) {
        try {
            return Optional.of(script.resolveSibling(name).normalize());
        } catch (InvalidPathException noName) {
            return Optional.empty();
        }
    }

    /** Returns whether a token is first on its line, and is not what an {@code if} or a loop above it governs. */
    private static boolean beginsStatement(int token, IntFunction<String> word) {
        int before = token - 1;
        while (before >= 0 && word.apply(before).equals("\n")) {
            before--;
        }
        boolean first = before < 0 || before < token - 1;
        for (int open = word.apply(before).equals(")") ? 1 : 0; open > 0 && before > 0; ) {
            before--;
            open += word.apply(before).equals(")") ? 1 : word.apply(before).equals("(") ? -1 : 0;
            before -= open == 0 ? 1 : 0;
        }
        return first && !word.apply(before).matches("if|else|for|while");
    }
}
