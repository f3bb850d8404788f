package cordon.desktop.data;

import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.read.TablePreview;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JPanel;

/** Picks a table's rows by what their cells hold, which is the key {@code where}. It has a line for each column. */
final class RowPicker {
    private static final String ALL = "All rows";
    private static final String NO_MORE = "(and no more)";
    private static final String EMPTY = "(empty)";
    private static final Location HERE = Location.of("Rows");

    final JPanel panel = Widgets.clear("insets 0, wrap 2, fillx, gap 4 2", "[grow, fill, sg][grow, fill, sg]");

    private final Map<String, Object> keys;
    private final Runnable changed;
    private List<Object> shown = List.of();

    RowPicker(Map<String, Object> keys, Runnable changed) {
        this.keys = keys;
        this.changed = changed;
    }

    void show(TablePreview table) {
        List<Mapping.Entry> picks = where().entries();
        List<Object> wanted = List.of(table.columns(), where().inline());
        if (wanted.equals(shown)) {
            return;
        }
        shown = wanted;
        panel.removeAll();
        List<String> columns = table.columns().stream()
                .filter(header -> !header.isEmpty())
                .distinct()
                .limit(200)
                .toList();
        for (int line = 0; line <= picks.size(); line++) {
            Optional<Mapping.Entry> pick = picks.stream().skip(line).findFirst();
            String none = line == 0 ? ALL : NO_MORE;
            JComboBox<String> column = chooser(
                    line == 0 ? "Rows" : "Rows " + (line + 1),
                    Stream.concat(Stream.of(none), columns.stream()),
                    pick.map(Mapping.Entry::name).orElse(none),
                    header -> {
                        Mapping others =
                                pick.map(old -> where().without(old.name())).orElse(where());
                        set(
                                header.equals(none)
                                        ? others
                                        : with(
                                                others,
                                                header,
                                                labels(table, header)
                                                        .findFirst()
                                                        .orElse(EMPTY)));
                    });
            panel.add(column, "wmin 0" + (pick.isPresent() ? "" : ", span"));
            pick.ifPresent(own -> panel.add(
                    chooser(
                            "Rows with " + own.name(),
                            labels(table, own.name()),
                            own.value().inline().isEmpty() ? EMPTY : own.value().inline(),
                            label -> set(with(where(), own.name(), label))),
                    "wmin 0"));
        }
        Widgets.refresh(panel);
    }

    private static Stream<String> labels(TablePreview table, String header) {
        return IntStream.range(0, table.columns().size())
                .filter(c -> RawTable.sameName(table.columns().get(c), header))
                .limit(1)
                .boxed()
                .flatMap(c -> table.labels(c).stream())
                .map(label -> label.isEmpty() ? EMPTY : label);
    }

    private static JComboBox<String> chooser(
            String name, Stream<String> choices, String chosen, Consumer<String> action) {
        LabelledComboBox chooser = new LabelledComboBox(name, () -> {});
        chooser.offer(Stream.concat(choices, Stream.of(chosen)).distinct().toList());
        chooser.select(chosen);
        chooser.box.setVisible(true);
        chooser.box.setPrototypeDisplayValue("A label");
        chooser.box.addActionListener(event -> Optional.of(chooser.chosen())
                .filter(other -> !other.equals(chosen))
                .ifPresent(action));
        return chooser.box;
    }

    private static Mapping with(Mapping where, String header, String label) {
        return where.with(new Scalar(header, true, HERE), new Scalar(label.equals(EMPTY) ? "" : label, true, HERE));
    }

    private Mapping where() {
        return keys.get("where") instanceof Mapping where ? where : new Mapping(List.of(), HERE);
    }

    private void set(Mapping where) {
        keys.compute("where", (key, old) -> where.entries().isEmpty() ? null : where);
        changed.run();
    }
}
