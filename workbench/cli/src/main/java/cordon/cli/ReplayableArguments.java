package cordon.cli;

import cordon.analysis.cluster.JobScripts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** The arguments of a command that bear on its results, in a form that can be given to it again. */
final class ReplayableArguments {
    private static final Set<String> INCIDENTAL = Set.of(
            "--out",
            "--threads",
            "--quiet",
            "--debug",
            "--plugins",
            "--download",
            "--resume",
            "--shard",
            "--slurm",
            "--sbatch",
            "--dry-run",
            "--wait",
            "--frozen");

    private ReplayableArguments() {}

    /** Returns the command's name, and then those arguments. */
    static List<String> of(CommandSpec command) {
        var parsed = command.commandLine().getParseResult();
        List<String> named = parsed.matchedPositionalsSet().stream()
                .flatMap(positional -> positional.originalStringValues().stream())
                .toList();
        List<String> flags = new ArrayList<>();
        for (var option : parsed.matchedOptionsSet()) {
            if (!INCIDENTAL.contains(option.longestName())) {
                option.originalStringValues()
                        .forEach(value -> flags.add(
                                option.arity().max() == 0 && option.getValue().equals(true)
                                        ? option.longestName()
                                        : option.longestName() + "=" + value));
            }
        }
        boolean likeAFlag = named.stream().anyMatch(word -> word.startsWith("-"));
        return (likeAFlag
                        ? Stream.of(List.of(command.name()), flags, List.of("--"), named)
                        : Stream.of(List.of(command.name()), named, flags))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns them as they would be typed in a shell. */
    static String typed(List<String> arguments) {
        return "cordon " + JobScripts.quoted(arguments);
    }
}
