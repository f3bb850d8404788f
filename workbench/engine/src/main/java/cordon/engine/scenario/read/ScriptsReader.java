package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.DateParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowFilter;
import cordon.engine.io.table.TimeColumn;
import cordon.engine.io.table.TypedTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ScriptFiles;
import cordon.engine.scenario.ScriptTables;
import cordon.engine.scenario.format.TableFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a variant's scripts with the files that they include, and later the tables that they ask for. It compiles nothing. */
final class ScriptsReader implements ScriptTables {
    private final ReadContext reading;

    private final Calendar calendar;

    ScriptsReader(ReadContext reading, Calendar calendar) {
        this.reading = reading;
        this.calendar = calendar;
    }

    ScriptFiles none() {
        return new ScriptFiles(List.of(), List.of(), this);
    }

    ScriptFiles read(Mapping root) {
        Set<Path> seen = new HashSet<>();
        List<SourceText> listed = Problems.each(root.itemsAt("scripts"), item -> {
            Path file = reading.files
                    .beside(item.scalar("a script's file").text(), item.location())
                    .normalize();
            if (!seen.add(file.toAbsolutePath().normalize())) {
                throw new InputException(
                        item.location(),
                        "this script is listed twice, so its effects would apply twice",
                        "List it once.");
            }
            return reading.files.text(file, item.location());
        });
        return new ScriptFiles(listed, Problems.each(listed, this::joined), this);
    }

    @Override
    public TypedTable read(Mapping keys, Location at, Consumer<Problem> warnings) {
        keys.allowOnly(TableFormat.SCRIPTED.names(), "table");
        // Runs on several threads ask at once.
        synchronized (reading.files) {
            TableReference reference = TableReference.in(keys, "table");
            Path file = findTable(reference.file().text(), at)
                    .orElseGet(() -> reading.files.data(reference.file().text(), at));
            reading.files.used(file);
            ReadContext.ScriptedTable read = reading.scriptedTables.computeIfAbsent(
                    List.of(file, keys.inline(), calendar), key -> table(file, reference, keys, at));
            read.doubts().forEach(warnings);
            return read.table();
        }
    }

    private ReadContext.ScriptedTable table(Path file, TableReference reference, Mapping keys, Location at) {
        Problems doubts = new Problems();
        Mapping where = keys.section("where");
        RawTable cells = reading.cells(file, reference, sheet -> sheet.rows().size() > 1, doubts);
        DataTable table = DataTable.in(
                cells, where.entries().stream().map(Mapping.Entry::name).toList(), reference.decimalMark());
        TypedTable typed = new TypedTable(
                table,
                RowFilter.of(table, table.body().subList(0, table.rows()), where, doubts),
                keys.scalarAt("date_format")
                        .map(pattern -> DateParser.format(pattern.text(), at))
                        .orElse(null));
        if (typed.size() == 0) {
            doubts.warn(
                    at,
                    cells.source().name() + " has no rows under its header",
                    "Its first row must name the columns.");
        }
        TypedTable known = calendar.asOf() == Calendar.ALWAYS
                ? typed
                : typed.knownOn(calendar.asOf(), date -> calendar.day(date, at), at);
        if (known.size() < typed.size() && !typed.has(TimeColumn.AS_OF)) {
            doubts.warn(
                    at,
                    "as of " + calendar.describe(calendar.asOf()) + ", "
                            + cells.source().name() + " is read without its "
                            + Wording.count(typed.size() - known.size(), "later row"),
                    "If they were known then, as a plan is, add a column as_of with the date on which each became known.");
        }
        return new ReadContext.ScriptedTable(known, doubts.warnings());
    }

    /** A table is looked for beside the script, and then as the scenario's own data is. */
    private Optional<Path> findTable(String name, Location at) {
        return reading.files.findData(Path.of(at.file()), name, at).or(() -> reading.files.findData(name, at));
    }

    private SourceText joined(SourceText script) {
        Joiner joiner = new Joiner();
        joiner.add(script, List.of());
        return joiner.included.size() == 1 ? script : SourceText.joined(script.name(), joiner.lines, joiner.origins);
    }

    /** Puts the lines of each included file in place of the line that first includes it. */
    private final class Joiner {
        final Set<Path> included = new HashSet<>();
        final List<String> lines = new ArrayList<>();
        final List<SourceText.Origin> origins = new ArrayList<>();

        void add(SourceText script, List<SourceText> including) {
            included.add(whole(script));
            List<SourceText> chain =
                    Stream.concat(including.stream(), Stream.of(script)).toList();
            Map<Integer, SourceText> includes = new HashMap<>();
            for (NamedFile named : NamedFile.in(script.text())) {
                Location at = script.atOffsets(
                        named.literal().start(), named.literal().end());
                if (named.verb().equals(NamedFile.TABLE)) {
                    // It is read when the script runs, but a shard must freeze it whether or not its own runs do.
                    findTable(named.name(), at).ifPresent(file -> reading.files.hash(file, at));
                } else if (named.alone()) {
                    includes.put(at.line(), include(named.name(), at, chain));
                }
            }
            for (int line = 1; line <= script.lineCount(); line++) {
                SourceText other = includes.get(line);
                if (other != null && !included.contains(whole(other))) {
                    add(other, chain);
                }
                String text = script.line(line);
                lines.add(
                        other != null
                                ? text.replaceFirst("include\\s*\\(?\\s*(['\"]).*?\\1\\s*\\)?", "")
                                : line == 1 && text.startsWith("#!") ? "" : text);
                origins.add(new SourceText.Origin(script, line));
            }
        }

        private SourceText include(String name, Location at, List<SourceText> chain) {
            SourceText other = reading.files.text(
                    reading.files.beside(Path.of(at.file()), name, at).normalize(), at);
            int first = chain.stream().map(ScriptsReader::whole).toList().indexOf(whole(other));
            if (first >= 0) {
                throw new InputException(
                        at,
                        "these files include each other in a circle: "
                                + chain.stream()
                                        .skip(first)
                                        .map(SourceText::name)
                                        .collect(Collectors.joining(", ")) + ", and again " + other.name(),
                        "Move what they share to a file that includes none of them.");
            }
            return other;
        }
    }

    private static Path whole(SourceText script) {
        return Path.of(script.name()).toAbsolutePath().normalize();
    }
}
