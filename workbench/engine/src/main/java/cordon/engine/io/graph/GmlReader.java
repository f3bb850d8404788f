package cordon.engine.io.graph;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads GML: keys with values, of which a list is in square brackets. */
final class GmlReader {
    private static final Set<String> DECORATION = Set.of("id", "source", "target", "label", "key");
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,5}|amp|quot|lt|gt);");

    private final GraphBuilder network;
    private final BufferedReader text;
    private int line = 1;
    private int next = ' ';
    private boolean quoted;

    GmlReader(GraphBuilder network, BufferedReader text) {
        this.network = network;
        this.text = text;
    }

    /** Returns the name of the format. */
    String read() throws IOException {
        boolean found = false;
        for (String key = word(); key != null; key = word()) {
            String value = value(key);
            if (!opens(value)) {
                continue;
            }
            if (!key.equalsIgnoreCase("graph")) {
                skipList();
            } else if (found) {
                throw new InputException(
                        network.at(line), "this file holds a second graph", "Save each in a file of its own.");
            } else {
                found = true;
                graph();
            }
        }
        return "GML";
    }

    private void graph() throws IOException {
        for (String key = key(); key != null; key = key()) {
            int begins = line;
            String value = value(key);
            if (!opens(value)) {
                if (key.equals("directed") && value.equals("1")) {
                    network.dropDirection(begins);
                }
            } else if (key.equals("node")) {
                Map<String, String> fields = fields();
                network.declare(fields.get("id"), begins);
                network.alias(fields.get("id"), fields.getOrDefault("label", fields.get("name")));
                // As yEd writes the members of a group.
                if (fields.containsKey("gid")) {
                    network.warnOfNesting(begins);
                }
            } else if (key.equals("edge")) {
                Map<String, String> fields = fields();
                network.joinDeclared(fields.get("source"), fields.get("target"), begins);
                fields.keySet().stream()
                        .filter(name -> !DECORATION.contains(name))
                        .forEach(name -> network.dropAttribute(name, begins));
            } else {
                skipList();
            }
        }
    }

    /** Returns the single values of a list, whose own lists are passed over. */
    private Map<String, String> fields() throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String key = key(); key != null; key = key()) {
            String value = value(key);
            if (opens(value)) {
                skipList();
            } else if (fields.put(key, value) != null
                    && Set.of("id", "source", "target").contains(key)) {
                throw new InputException(
                        network.at(line), Wording.quote(key) + " is given twice here", "Check the square brackets.");
            }
        }
        return fields;
    }

    private void skipList() throws IOException {
        for (int depth = 1; depth > 0; ) {
            String word = required();
            depth += opens(word) ? 1 : closes(word) ? -1 : 0;
        }
    }

    /** Returns the next key of a list, or null at its end. */
    private @Nullable String key() throws IOException {
        String key = required();
        if (closes(key)) {
            return null;
        }
        if (quoted || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
            throw new InputException(
                    network.at(line),
                    "a key belongs here, not " + Wording.quote(key),
                    "In GML each key has one value. Put quotation marks around text.");
        }
        return key.toLowerCase(Locale.ROOT);
    }

    private String value(String key) throws IOException {
        String value = required();
        if (closes(value)) {
            throw new InputException(
                    network.at(line),
                    Wording.quote(key) + " has no value",
                    "In GML each key has one value. Put quotation marks around text.");
        }
        return value;
    }

    private boolean opens(String word) {
        return !quoted && word.equals("[");
    }

    private boolean closes(String word) {
        return !quoted && word.equals("]");
    }

    private String required() throws IOException {
        String word = word();
        if (word == null) {
            throw cutShort();
        }
        return word;
    }

    private InputException cutShort() {
        return new InputException(
                network.at(line),
                "this file ends before its brackets and quotation marks are closed",
                "It may have been cut short. Get a new copy.");
    }

    private @Nullable String word() throws IOException {
        for (boolean comment = false; next >= 0 && (comment || next == '#' || isSpace(next)); advance()) {
            comment = (comment || next == '#') && next != '\n' && next != '\r';
        }
        if (next < 0) {
            return null;
        }
        quoted = next == '"';
        StringBuilder word = new StringBuilder();
        if (quoted) {
            for (advance(); next != '"'; advance()) {
                if (next < 0) {
                    throw cutShort();
                }
                word.append((char) next);
            }
            advance();
            return ENTITY.matcher(word).replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))));
        }
        boolean bracket = next == '[' || next == ']';
        do {
            word.append((char) next);
            advance();
        } while (!bracket && next >= 0 && !isSpace(next) && next != '[' && next != ']' && next != '"');
        return word.toString();
    }

    private static String character(String entity) {
        return switch (entity) {
            case "amp" -> "&";
            case "quot" -> "\"";
            case "lt" -> "<";
            case "gt" -> ">";
            default -> Character.toString(Integer.parseInt(entity.substring(1)));
        };
    }

    private static boolean isSpace(int c) {
        return c <= ' ' || c == '\u00a0';
    }

    private void advance() throws IOException {
        int before = next;
        next = text.read();
        line += before == '\n' || (before == '\r' && next != '\n') ? 1 : 0;
    }
}
