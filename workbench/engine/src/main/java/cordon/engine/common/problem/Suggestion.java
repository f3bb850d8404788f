package cordon.engine.common.problem;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds what a misspelt name was meant to be. */
public final class Suggestion {
    private static final int LISTED = 20;

    private Suggestion() {}

    /** Returns advice that names the nearest of the known names, or lists them if none is near. */
    public static String among(String given, Collection<String> known) {
        if (known.isEmpty()) {
            return "There are none to choose from.";
        }
        return nearest(given, known)
                .map(name -> "Did you mean " + Wording.quote(name) + "?")
                .orElseGet(() -> "Choose from: " + known.stream().limit(LISTED).collect(Collectors.joining(", "))
                        + (known.size() > LISTED ? ", ..." : "."));
    }

    /** Returns the known name that takes the fewest edits to reach, if it is near enough to be a slip. */
    public static Optional<String> nearest(String given, Collection<String> known) {
        String typed = given.toLowerCase(Locale.ROOT);
        String best = null;
        int fewest = Integer.MAX_VALUE;
        for (String name : known) {
            String candidate = name.toLowerCase(Locale.ROOT);
            int longer = Math.max(typed.length(), candidate.length());
            int edits = longer > 200 ? longer : edits(typed, candidate);
            boolean shortened = Math.min(typed.length(), candidate.length()) >= 3
                    && (candidate.startsWith(typed) || typed.startsWith(candidate));
            if (edits < fewest && (5 * edits <= 2 * longer || shortened)) {
                best = name;
                fewest = edits;
            }
        }
        return Optional.ofNullable(best);
    }

    // Optimal string alignment: swapping two neighbouring letters is one edit.
    private static int edits(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
