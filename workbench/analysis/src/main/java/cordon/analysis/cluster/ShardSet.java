package cordon.analysis.cluster;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.FileLocator;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.ResultFolder;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All the shards of one piece of work, each once and whole. */
public final class ShardSet {
    private final List<ShardFolder> shards;
    private final List<Problem> warnings;

    private ShardSet(List<ShardFolder> shards, List<Problem> warnings) {
        this.shards = shards;
        this.warnings = warnings;
    }

    /**
     * Checks some folders, or reports all that is wrong with them.
     *
     * @param named each a shard, or a folder of shards
     */
    public static ShardSet gather(List<Path> named) throws IOException {
        Problems problems = new Problems();
        List<ShardFolder> found = new ArrayList<>();
        for (Path folder : expand(named)) {
            ShardFolder.read(folder).ifPresentOrElse(found::add, () -> problems.add(notAShard(folder)));
        }
        if (found.isEmpty()) {
            throw problems.failure();
        }
        // The odd ones out are those that differ from the most.
        Map<Set<String>, Long> alike = found.stream()
                .collect(Collectors.groupingBy(
                        shard -> Set.copyOf(shard.manifest().identity()), Collectors.counting()));
        ShardFolder usual = Collections.max(
                found,
                Comparator.comparing(
                        shard -> alike.getOrDefault(Set.copyOf(shard.manifest().identity()), 0L)));
        Map<Integer, ShardFolder> byNumber = new TreeMap<>();
        Set<Integer> seen = new HashSet<>();
        for (ShardFolder shard : found) {
            seen.add(shard.number());
            admit(shard, usual, byNumber, problems);
        }
        List<Integer> missing = IntStream.rangeClosed(1, usual.manifest().shards())
                .filter(number -> !seen.contains(number))
                .boxed()
                .toList();
        if (!missing.isEmpty()) {
            problems.error(
                    Location.of("cordon merge"),
                    (missing.size() == 1 ? "shard " : "shards ") + ranges(missing) + " of "
                            + usual.manifest().shards() + (missing.size() == 1 ? " is" : " are") + " missing",
                    "Run " + (missing.size() == 1 ? "it" : "them") + ", as with --shard " + missing.get(0) + "/"
                            + usual.manifest().shards() + ", and name every shard's folder.");
        }
        problems.throwIfErrors();
        return new ShardSet(List.copyOf(byNumber.values()), problems.warnings());
    }

    public JobManifest manifest() {
        return shards.get(0).manifest();
    }

    /** Returns the inputs as the first shard froze them. */
    public FileLocator inputs() {
        return manifest().frozenIn(shards.get(0).folder());
    }

    /** Returns a file of each shard, so that the merge cannot be written over one. */
    public List<String> records() {
        return shards.stream()
                .map(shard -> shard.folder().resolve(ResultFolder.RECORD).toString())
                .toList();
    }

    public List<Problem> warnings() {
        return warnings;
    }

    /** Opens what they have packed, end to end. One file is open at a time. */
    public BinaryReader packed() {
        return new BinaryReader(new SequenceInputStream(Collections.enumeration(new AbstractList<InputStream>() {
            @Override
            public int size() {
                return shards.size();
            }

            @Override
            public InputStream get(int shard) {
                try {
                    return Files.newInputStream(shards.get(shard).folder().resolve(ShardFolder.PACKED));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        })));
    }

    /** Joins their tables under one header each, and copies their other results. */
    public void joinFiles(ResultFolder into) throws IOException {
        for (ShardFolder shard : shards) {
            for (String name : shard.files()) {
                if (name.equals(ShardFolder.PACKED) || JobManifest.isFrozen(name)) {
                    continue;
                }
                boolean continued = Files.exists(into.file(name));
                try (InputStream in = new BufferedInputStream(
                                Files.newInputStream(shard.folder().resolve(name)), 1 << 16);
                        OutputStream out = Files.newOutputStream(
                                into.file(name), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                    if (continued) {
                        skipHeader(in);
                    }
                    byte[] buffer = new byte[1 << 18];
                    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                        out.write(buffer, 0, read);
                    }
                }
            }
        }
    }

    /** Returns rising numbers as Slurm and people write them, such as {@code 1-3,7}. */
    static String ranges(List<Integer> numbers) {
        StringJoiner ranges = new StringJoiner(",");
        for (int from = 0, to = 0; to < numbers.size(); to++) {
            if (to + 1 == numbers.size() || numbers.get(to + 1) != numbers.get(to) + 1) {
                ranges.add(numbers.get(from) + (to > from ? "-" + numbers.get(to) : ""));
                from = to + 1;
            }
        }
        return ranges.toString();
    }

    private static void admit(
            ShardFolder shard, ShardFolder usual, Map<Integer, ShardFolder> byNumber, Problems problems)
            throws IOException {
        Location at = Location.of(shard.folder());
        String name = "shard " + shard.number();
        Optional<String> difference = shard.manifest().difference(usual.manifest());
        if (difference.isPresent() || shard.number() > usual.manifest().shards()) {
            problems.error(
                    at,
                    name + " is of other work: it differs from " + Wording.path(usual.folder()) + " in "
                            + difference.orElse("its number"),
                    "Run all the shards on the same inputs, with the same versions and flags.");
            return;
        }
        ShardFolder earlier = byNumber.putIfAbsent(shard.number(), shard);
        if (earlier != null) {
            problems.error(
                    at,
                    name + " is repeated: it is also in " + Wording.path(earlier.folder()),
                    "Name each shard once.");
            return;
        }
        shard.damaged()
                .ifPresent(file -> problems.error(
                        at,
                        name + " is unfinished or damaged: " + Wording.quote(file) + " is not as it was written",
                        "Copy it again, or run it again."));
        if (!shard.java().replaceFirst("\\D.*", "").equals(usual.java().replaceFirst("\\D.*", ""))) {
            problems.warn(
                    at,
                    name + " ran on Java " + shard.java() + " and others on " + usual.java()
                            + ", which may round the last digits differently",
                    "");
        }
    }

    private static List<Path> expand(List<Path> named) throws IOException {
        List<Path> folders = new ArrayList<>();
        for (Path folder : named) {
            List<Path> within = List.of();
            if (Files.isDirectory(folder) && !Files.exists(folder.resolve(ResultFolder.RECORD)) && !isWork(folder)) {
                try (Stream<Path> entries = Files.list(folder)) {
                    within = entries.filter(Files::isDirectory).sorted().toList();
                }
            }
            folders.addAll(within.isEmpty() ? List.of(folder) : within);
        }
        // A shard that was killed and then run again elsewhere leaves work behind, which a wildcard also matches.
        return folders.stream()
                .filter(folder -> !isWork(folder)
                        || !folders.contains(Path.of(folder.toString().replaceFirst("\\.partial$", ""))))
                .toList();
    }

    private static boolean isWork(Path folder) {
        return folder.toString().endsWith(".partial");
    }

    private static Problem notAShard(Path folder) {
        Location at = Location.of(folder);
        if (isWork(folder) || Files.exists(Path.of(folder + ".partial"))) {
            return Problem.error(
                    at,
                    "this shard is unfinished: it is still running, or it was stopped",
                    "Wait for it, or run it again.");
        }
        return Problem.error(
                at,
                Files.exists(folder)
                        ? "this is not a finished shard: it has no run.json that says which it is"
                        : "this shard is missing: there is no such folder",
                "Name the folders of runs with --shard K/N.");
    }

    private static void skipHeader(InputStream in) throws IOException {
        boolean quoted = false;
        for (int c = in.read(); c >= 0 && (quoted || c != '\n'); c = in.read()) {
            quoted ^= c == '"';
        }
    }
}
