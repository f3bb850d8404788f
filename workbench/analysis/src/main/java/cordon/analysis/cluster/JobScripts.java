package cordon.analysis.cluster;

import cordon.engine.plugin.Installation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shell scripts of a Slurm job. Every path and name in them is quoted, and none stands in a directive or a comment. */
public record JobScripts(JobManifest manifest, Path work, Path out) {
    static final String SHARD = "shard.sh";
    static final String MERGE = "merge.sh";
    static final String SHARDS = "shards";

    private static final String THREADS = "--threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";

    // A Java without the fix for JDK-8322420 does not see the job's limit under cgroup v2, and would take half the
    // node.
    private static final String HEAP = """
            megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-1}))}
            heap=
            [ "$megabytes" -lt 128 ] || heap=-Xmx$((megabytes / 2))m
            """;

    /** Returns words as a POSIX shell must be given them. */
    public static String quoted(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w./=+:,%@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    String shard() {
        List<String> arguments = manifest.arguments();
        return script(
                "#SBATCH --array=1-" + manifest.shards()
                        + "\n# One shard of the work, on the inputs and plugins that are frozen in this folder.",
                quoted(arguments.subList(0, 1)) + (arguments.get(0).equals("fit") ? " --resume" : "")
                        + " --frozen . --shard \"$SLURM_ARRAY_TASK_ID/" + manifest.shards() + "\" --out \"" + SHARDS
                        + "/$SLURM_ARRAY_TASK_ID\" \\\n  "
                        + THREADS + " \\\n  " + quoted(arguments.subList(1, arguments.size())));
    }

    String merge() {
        return script(
                "# Joins the shards into the result folder.",
                "merge --frozen . " + SHARDS + " " + THREADS + " \\\n  " + quoted(List.of("--out", out.toString())));
    }

    private String script(String head, String command) {
        return "#!/bin/sh\n" + head + "\nset -eu\nexport LC_ALL=C.UTF-8\ncd " + quoted(List.of(work.toString())) + "\n"
                + HEAP + "exec " + program() + " \\\n  " + command + "\n";
    }

    /** Returns the words that start this very Cordon, which the nodes must find at the same paths. */
    private static String program() {
        Path lib = Installation.lib().toAbsolutePath();
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "@" + lib.resolve("java.options")));
        Optional.of(lib.resolveSibling("classes.jsa"))
                .filter(Files::exists)
                .ifPresent(archive -> words.add("-XX:SharedArchiveFile=" + archive));
        List<String> own = Stream.of(
                        Objects.toString(System.getenv("CORDON_OPTS"), "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .toList();
        boolean heapIsChosen = own.stream().anyMatch(option -> option.matches("-Xm[xs].*|-XX:Max(RAM|HeapSize).*"));
        return quoted(words)
                + (heapIsChosen ? " " : " ${heap:+\"$heap\"} ")
                + quoted(Stream.concat(own.stream(), Stream.of("-cp", lib + "/*", "cordon.cli.Main"))
                        .toList());
    }
}
