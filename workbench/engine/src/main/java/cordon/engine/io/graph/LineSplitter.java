package cordon.engine.io.graph;

import cordon.engine.common.problem.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Splits the lines of an edge list into cells. */
record LineSplitter(char delimiter) {
    private static final Pattern NUMBERS_BETWEEN_SPACES = Pattern.compile("\\d+ +\\d+ +[^,].*");

    /** Returns the splitter that most of some lines ask for, or of two the one that a line with a digit asks for. */
    static LineSplitter of(List<Location> lines) {
        Map<Character, Integer> votes = new LinkedHashMap<>();
        for (Location line : lines) {
            String text =
                    withoutRemark(line.text()).replaceAll("\"[^\"]*\"", "").strip();
            char delimiter = text.contains("\t")
                    ? '\t'
                    : text.contains(";")
                            ? ';'
                            : text.contains("|")
                                    ? '|'
                                    : text.contains(",")
                                                    && !NUMBERS_BETWEEN_SPACES
                                                            .matcher(text)
                                                            .matches()
                                            ? ','
                                            : ' ';
            // Tabs also serve lines that have only spaces, and titles and notes have spaces in any file.
            votes.merge(delimiter, delimiter == ' ' && !text.matches("\\S*\\d +\\S*\\d.*") ? 1 : 2, Integer::sum);
        }
        char most =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
        return new LineSplitter(
                most == ' ' && votes.containsKey('\t') && lines.get(0).text().contains("\t") ? '\t' : most);
    }

    String words() {
        return switch (delimiter) {
            case '\t' -> "tabs";
            case ';' -> "semicolons";
            case ',' -> "commas";
            case '|' -> "bars";
            default -> "spaces";
        };
    }

    List<String> cells(String line) {
        // Between commas, a # after words may be a part of a label.
        String content =
                delimiter == ' ' || delimiter == '\t' || line.matches("[\\d,;|.\\s]+#.*") ? withoutRemark(line) : line;
        // Typed files mix tabs and spaces.
        boolean spaced =
                delimiter == ' ' || (delimiter == '\t' && content.strip().indexOf('\t') < 0);
        List<String> cells = new ArrayList<>(4);
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= content.length(); i++) {
            boolean end = i == content.length();
            if (end || (!quoted && (spaced ? content.charAt(i) <= ' ' : content.charAt(i) == delimiter))) {
                if (i > from || !spaced) {
                    cells.add(unquoted(content.substring(from, i).strip()));
                }
                from = i + 1;
            } else if (content.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Cuts off a comment, or the attributes that NetworkX writes after an edge. */
    private static String withoutRemark(String line) {
        int cut = line.indexOf('"') >= 0
                ? -1
                : line.endsWith("}") ? line.indexOf(" {") : Math.max(line.indexOf(" # "), line.indexOf("\t# "));
        return cut < 0 ? line : line.substring(0, cut);
    }

    private static String unquoted(String cell) {
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
                : cell;
    }
}
