package cordon.engine.intervention;

import cordon.engine.common.problem.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** Keeps what scripts print, for the window: that of each variant's first replicate, up to a limit, until it is closed. */
public final class ScriptConsole {
    /** Lets scripts print to standard output, in every run. */
    public static final ScriptConsole TERMINAL = new ScriptConsole();

    public static final int MOST_LINES = 1000;

    private static final int LONGEST_LINE = 2000;
    private static final ScriptConsole SILENT = new ScriptConsole();

    private final Map<String, List<Line>> byVariant = new LinkedHashMap<>();
    private final Set<String> unfinished = new HashSet<>();
    private boolean closed;

    static {
        SILENT.close();
    }

    /** A line, with the day on which it was printed unless that was outside any block. */
    public record Line(String variant, OptionalInt day, String text) {}

    /** Returns where the scripts of a plan with other numbers print. */
    public ScriptConsole forOtherPlans() {
        return equals(TERMINAL) ? TERMINAL : SILENT;
    }

    public synchronized void print(String variant, OptionalInt day, String text) {
        if (closed) {
            return;
        }
        List<Line> lines = byVariant.computeIfAbsent(variant, key -> new ArrayList<>());
        for (Iterator<String> parts = text.lines().iterator(); parts.hasNext() && lines.size() <= MOST_LINES; ) {
            boolean goesOn = unfinished.remove(variant)
                    && lines.get(lines.size() - 1).day.equals(day);
            String line = (goesOn ? lines.remove(lines.size() - 1).text : "") + parts.next();
            lines.add(new Line(
                    variant,
                    day,
                    lines.size() == MOST_LINES
                            ? "... The console keeps " + Wording.count(MOST_LINES, "line") + " of each variant."
                            : line.substring(0, Math.min(line.length(), LONGEST_LINE))));
        }
        if (!text.isEmpty() && !text.endsWith("\n")) {
            unfinished.add(variant);
        }
    }

    /** Takes nothing more, and returns the lines, variant by variant. */
    public synchronized List<Line> close() {
        closed = true;
        return byVariant.values().stream().flatMap(List::stream).toList();
    }
}
