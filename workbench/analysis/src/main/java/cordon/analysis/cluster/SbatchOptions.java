package cordon.analysis.cluster;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the user wants passed to sbatch.
 *
 * @param words one for each of sbatch's arguments
 * @param throttle such as {@code %10}, or empty
 */
record SbatchOptions(List<String> words, String throttle) {
    // Slurm takes any unambiguous beginning of a long option.
    private static final Pattern OWN = Pattern.compile(
            "(?s)(--(arr?a?y?|dep\\w*|wrap|wait|chd\\w*|pars\\w*|clusters?|test-only|kill-on[\\w-]*)([= ].*)?|-[adDMW].*)");
    private static final Pattern THROTTLE = Pattern.compile("--array[= ](%\\d+)");
    // Quotation marks count as a shell's only around a whole value, so that an apostrophe stays one.
    private static final String QUOTED = "(?<![^\\s=,])(?:\"[^\"]*\"|'[^']*')(?![^\\s,])";
    private static final Pattern OPTION = Pattern.compile("(?s)(?=\\S)(?:" + QUOTED + "|(?!\\s+[\"']?--?[A-Za-z]).)++");

    /** Reads texts, each of which has one option or several. */
    static SbatchOptions of(List<String> given) {
        List<String> words = new ArrayList<>();
        String throttle = "";
        for (String text : given) {
            for (Matcher options = OPTION.matcher(text.strip()); options.find(); ) {
                String option = Pattern.compile(QUOTED)
                        .matcher(options.group())
                        .replaceAll(quoted -> Matcher.quoteReplacement(
                                quoted.group().substring(1, quoted.group().length() - 1)));
                Matcher limit = THROTTLE.matcher(option);
                if (limit.matches()) {
                    throttle = limit.group(1);
                } else if (!option.matches("(?s)--?[A-Za-z].*")
                        || OWN.matcher(option).matches()) {
                    throw refusal(option, text);
                } else if (!option.matches("-Q+|--qui?e?t?")) {
                    // Quiet, sbatch would not tell the job's id. Cordon shows nothing else of what it prints.
                    words.addAll(
                            option.matches("(?s)[\\w-]+\\s.*") ? List.of(option.split("\\s+", 2)) : List.of(option));
                }
            }
        }
        return new SbatchOptions(List.copyOf(words), throttle);
    }

    /** Returns whether the user has asked for the jobs to wait until they are released. */
    boolean holds() {
        return words.contains("--hold") || words.contains("-H");
    }

    private static InputException refusal(String option, String text) {
        return new InputException(
                Location.of("--sbatch " + text),
                option.startsWith("-")
                        ? "Cordon sets " + option.replaceFirst("(?s)[= ].*", "") + " itself, or cannot work with it"
                        : "this is not an option of sbatch",
                "Give options such as --sbatch=--time=2:00:00. To run at most 10 shards at once, give --sbatch=--array=%10.");
    }
}
