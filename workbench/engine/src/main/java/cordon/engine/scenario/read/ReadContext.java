package cordon.engine.scenario.read;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.Download;
import cordon.engine.io.InputFiles;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.TypedTable;
import cordon.engine.io.text.TextDecoding;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.FlowSystem;
import cordon.engine.plugin.PluginRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What the readers of one scenario file and all its variants share. */
final class ReadContext {
    final Path file;
    final PluginRegistry registry;
    final InputFiles files;
    Problems problems = new Problems();
    // The last day of every variant, if they run until the end of the forecast.
    OptionalInt forecastEnd = OptionalInt.empty();
    // The days on which observed values became known, or were revised.
    final NavigableSet<Integer> publications = new TreeSet<>();
    final Map<Path, Download> downloads = new LinkedHashMap<>();
    final Map<String, FlowSystem> installedFlows = new HashMap<>();
    private final Map<List<Object>, CachedValue> memos = new HashMap<>();
    private Map<List<Object>, CachedValue> earlier = Map.of();

    final Map<List<Object>, ScriptedTable> scriptedTables = new HashMap<>();

    record ScriptedTable(TypedTable table, List<Problem> doubts) {}

    private record CachedValue(Object value, Problems remarks) {}

    ReadContext(Path file, PluginRegistry registry, InputFiles files) {
        this.file = file;
        this.registry = registry;
        this.files = files;
    }

    /** Lets this use what another reading has made of the same files. Only what this one uses is kept. */
    ReadContext after(ReadContext other) {
        earlier = Map.copyOf(other.memos);
        installedFlows.putAll(other.registry.equals(registry) ? other.installedFlows : Map.of());
        return this;
    }

    /** Returns what some costly work gives, with its warnings, doing it only if no reading so far has. */
    <T> T remembered(List<Object> key, Class<T> type, Function<Problems, T> work) {
        return remembered(key, type, problems, work);
    }

    /** Does the same for a reading that reports to {@link #problems}. */
    <T> T rememberedReading(List<Object> key, Class<T> type, Supplier<T> reader) {
        Problems reported = problems;
        return remembered(key, type, reported, own -> {
            problems = own;
            try {
                return reader.get();
            } finally {
                problems = reported;
            }
        });
    }

    private <T> T remembered(List<Object> key, Class<T> type, Problems doubts, Function<Problems, T> work) {
        CachedValue memo = memos.getOrDefault(key, earlier.get(key));
        if (memo == null) {
            Problems own = new Problems();
            T value = work.apply(own);
            own.throwIfErrors();
            memo = new CachedValue(value, own);
        }
        memos.put(key, memo);
        doubts.addAll(memo.remarks());
        return type.cast(memo.value());
    }

    /** Does a trial reading, whose problems are not reported. */
    <T> T onTrial(Supplier<T> reader) {
        Problems reported = problems;
        problems = new Problems();
        try {
            return reader.get();
        } finally {
            problems = reported;
        }
    }

    /** Does a reading that may warn of the same thing in each region, and tells each kind of warning once. */
    <T> T onceForAllRegions(Supplier<T> reader) {
        Problems reported = problems;
        Problems own = new Problems();
        problems = own;
        try {
            T value = reader.get();
            own.throwIfErrors();
            return value;
        } finally {
            problems = reported;
            own.readings().forEach((name, hows) -> hows.forEach(how -> reported.read(name, how)));
            own.warnings().stream()
                    .collect(Collectors.groupingBy(
                            warning -> warning.advice().isEmpty() ? warning.message() : warning.advice(),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values()
                    .forEach(alike -> reported.add(
                            alike.size() == 1
                                    ? alike.get(0)
                                    : alike.get(0)
                                            .reworded(alike.get(0).message() + "; likewise in "
                                                    + Wording.count(alike.size() - 1, "other region"))));
        }
    }

    /** Returns whether a file that has a url is missing. If so, it notes the download, and warns of the consequence. */
    boolean lacks(Scalar name, Scalar url, String consequence) {
        URI address = Download.address(url.text(), url.location());
        if (files.findData(name.text(), name.location()).isPresent()) {
            return false;
        }
        Download download = new Download(address, files.downloadTarget(name.text(), name.location()), url.location());
        downloads.putIfAbsent(download.target(), download);
        problems.add(Problem.warning(
                        download.location(),
                        Wording.path(download.target())
                                + (files.hasDataFolders() ? " is not here or in a --data folder" : " is not here")
                                + ", so " + consequence,
                        "Add --download to fetch it from " + download.url()
                                + ", or --data DIR to name a folder that has it.")
                .because(Problem.Cause.MISSING_FILE));
        return true;
    }

    /** Lets go of the earlier reading's work. */
    void finish() {
        earlier = Map.of();
    }

    /** Reads a table that the scenario names. Of a workbook with no sheet named, it is the one sheet that fits. */
    RawTable cells(TableReference table, Predicate<RawTable> fits) {
        return cells(files.data(table.file().text(), table.file().location()), table, fits, problems);
    }

    /** Reads a table that has been found. */
    RawTable cells(Path found, TableReference table, Predicate<RawTable> fits, Problems doubts) {
        Scalar name = table.file();
        RawTable cells =
                files.table(found, name.location(), table.encoding()).sheet(table.sheet(), fits, name.location());
        doubts.read(cells.source().name(), cells.describe());
        remembered(List.of(cells.source(), "encoding"), Boolean.class, doubts, remarks -> {
            TextDecoding.firstMisread(cells.source())
                    .ifPresent(line -> remarks.warn(
                            line,
                            "this file is not UTF-8, and looks wrong as Windows-1252",
                            TextDecoding.NAME_THE_ENCODING));
            return true;
        });
        return cells;
    }
}
