package cordon.desktop.data;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.charts.ObservedChart;
import cordon.charts.Theme;
import cordon.desktop.edit.DataEdits;
import cordon.desktop.edit.Draft;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.ChartView;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.TablePicker;
import cordon.desktop.widgets.TextTableModel;
import cordon.desktop.widgets.Widgets;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.scenario.read.TablePreview;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** Shows a table of observations and what is read from it. The choices are tried on a copy until they are used. */
public final class DataView {
    private static final int ROWS_SHOWN = 200;

    public final JPanel panel = Widgets.paper(
            "insets 10 16 10 16, fill, gap 14 6, hidemode 3",
            "[250:42%:380, fill][0:0:, grow, fill]",
            "[][grow, fill][]");
    public final ChartView chart = new ChartView("What was read");

    private final OpenScenario open;
    private final Document document;
    private final TablePicker picker;
    private final Runnable used;
    private final BackgroundJob<Reading> job;
    private final Map<String, Object> keys = new LinkedHashMap<>();
    private final LabelledComboBox entries = new LabelledComboBox("Table", this::showEntry);
    private final JLabel title = Widgets.label("", "font: +2 bold");
    private final ObservationChoices meaning;
    private final Questions questions = new Questions(keys, this::read);
    private final JTextField first = Widgets.named(new JTextField(), DataEdits.FIRST);
    private final JTextField last = Widgets.named(new JTextField(), DataEdits.LAST);
    private final TextTableModel cells = new TextTableModel();
    private final JTable preview = Widgets.table(cells, "Preview", Integer.MAX_VALUE);
    private final JTextArea summary = Widgets.named(Widgets.help(""), "Summary");
    private final JButton use = Widgets.button("Use this data", this::use);
    private final JButton remove = Widgets.button("Remove", this::remove);
    private final JComponent choices;
    private Optional<DataEdits.Dates> typed = Optional.empty();
    private List<Integer> filed = List.of();
    private String written = "";
    private int place = -1;

    /** {@code used} is told when the data has gone into the scenario. */
    public DataView(OpenScenario open, TablePicker picker, Runnable used) {
        this.open = open;
        this.document = open.document;
        this.picker = picker;
        this.used = used;
        this.job = new BackgroundJob<>("Data", document.workspace.events);
        this.meaning = new ObservationChoices(
                document, keys, () -> job.status.get().result().flatMap(Reading::table), this::read);
        JPanel top = Widgets.clear("insets 0, nogrid, fillx, hidemode 3", "");
        top.add(title, "wmin 0");
        entries.addTo(top);
        top.add(Widgets.quiet("Add a table...", "Add a table...", this::pick), "gapleft push");
        JPanel form = Widgets.paper("insets 0 0 0 4, wrap 2, fillx, gap 8 5, hidemode 3", "[][grow, fill]", "");
        form.add(questions.panel, "span, growx, wmin 0");
        meaning.addTo(form);
        for (JTextField field : List.of(first, last)) {
            JLabel label = Widgets.faint(field.getName());
            label.setLabelFor(field);
            form.add(label);
            form.add(field, "wmin 0");
            field.putClientProperty(
                    FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY,
                    FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY_ALWAYS);
            Widgets.onEntry(field, this::typeDates);
        }
        form.add(meaning.answers, "span, wmin 0");
        preview.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
        JPanel shown = Widgets.clear("insets 0, wrap, fill, gapy 4", "[grow, fill]");
        shown.add(chart, "w 0:0:, h 0:0:, pushy 60, growy");
        shown.add(summary, "wmin 0");
        shown.add(new JScrollPane(preview), "w 0:0:, h 0:0:, pushy 40, growy");
        JPanel buttons = Widgets.clear("insets 0, nogrid, hidemode 3", "");
        use.putClientProperty(FlatClientProperties.STYLE, Widgets.MAIN_BUTTON);
        Stream.of(use, remove).forEach(buttons::add);
        panel.add(top, "span, wmin 0, wrap");
        choices = Widgets.column(form);
        panel.add(choices, "w 0:0:, h 0:0:");
        panel.add(shown, "w 0:0:, h 0:0:, wrap");
        panel.add(buttons, "span");
        Widgets.whileShown(panel, this::follow, document.state);
        Widgets.whileShown(panel, this::show, job.status);
    }

    public void pick() {
        picker.pick("Choose a table of cases, admissions or deaths", false).forEach(this::add);
    }

    /** Begins with a table that the scenario does not have yet. */
    public void add(Path file) {
        begin(-1, Map.of("file", document.draft().nameOf(file)));
    }

    /** Returns whether a table is waiting to be used. */
    public boolean isPending() {
        return place < 0 && !keys.isEmpty();
    }

    /** Shows the scenario's own observations afresh when they change, as by an undo. */
    private void follow() {
        List<Node> all = observations();
        String now = all.stream().map(Node::inline).toList()
                + document.state
                        .get()
                        .file()
                        .map(file -> file.baseline().calendar().toString())
                        .orElse("");
        if (now.equals(written)) {
            return;
        }
        written = now;
        filed = IntStream.range(0, all.size())
                .filter(n -> all.get(n) instanceof Mapping entry && entry.has("file"))
                .boxed()
                .toList();
        entries.offer(filed.stream()
                .map(n -> (n + 1) + ". "
                        + ((Mapping) all.get(n)).get("series").map(Node::inline).orElse(""))
                .toList());
        if (!isPending()) {
            showEntry();
        }
    }

    private List<Node> observations() {
        return document.state
                .get()
                .file()
                .map(file -> file.yaml().itemsAt("observations"))
                .orElse(List.of());
    }

    private void showEntry() {
        Map<String, Object> own = new LinkedHashMap<>();
        int chosen = filed.isEmpty() ? -1 : filed.get(entries.index());
        if (chosen >= 0) {
            ((Mapping) observations().get(chosen)).entries().forEach(entry -> own.put(entry.name(), entry.value()));
        }
        begin(chosen, own);
    }

    private void begin(int at, Map<String, Object> own) {
        place = at;
        typed = Optional.empty();
        keys.clear();
        keys.putAll(own);
        title.setText(keys.isEmpty() ? "No table yet" : new File(meaning.text("file")).getName());
        use.setText(place < 0 ? "Use this data" : "Use these changes");
        remove.setText(place < 0 ? "Cancel" : "Remove");
        read();
    }

    private void read() {
        if (keys.isEmpty()) {
            job.stop();
            show();
            return;
        }
        List<Draft> drafts = List.of(document.draft(), document.draft());
        Map<String, Object> given = new LinkedHashMap<>(keys);
        int at = place;
        Optional<DataEdits.Dates> days = typed;
        job.start(progress -> Reading.of(drafts, at, given, days));
    }

    private void show() {
        Reading reading =
                job.status.get().result().filter(done -> !keys.isEmpty()).orElse(null);
        Stream.of(choices, use, remove).forEach(part -> part.setVisible(reading != null));
        chart.fade(job.isRunning());
        if (reading == null) {
            cells.show(List.of(), List.of());
            summary.setText("");
            chart.say(
                    job.isRunning()
                            ? "Reading..."
                            : job.status.get().problems().stream()
                                    .map(Notice::line)
                                    .findFirst()
                                    .orElse(
                                            "Drop a table of cases, admissions or deaths on the window.\nIt may be a CSV file or an Excel workbook."));
        } else if (!job.isRunning()) {
            keys.clear();
            keys.putAll(reading.keys());
            questions.show(
                    job.status.get().problems().isEmpty()
                            ? reading.doubts()
                            : job.status.get().problems());
            reading.table().ifPresent(this::showTable);
            first.setText(reading.dates().map(DataEdits.Dates::start).orElse(""));
            last.setText(reading.dates().map(DataEdits.Dates::end).orElse(""));
            summary.setText(reading.summary());
            Theme theme = Widgets.theme();
            reading.scenario()
                    .ifPresentOrElse(
                            scenario -> chart.show(
                                    () -> List.of(ObservedChart.of(reading.observations(), scenario, theme)),
                                    scenario.calendar()),
                            () -> chart.say("The values appear here\nonce the table can be read."));
        }
        use.setEnabled(reading != null && !job.isRunning() && !reading.summary().isEmpty());
    }

    private void showTable(TablePreview table) {
        cells.show(
                table.columns().stream().limit(50).toList(),
                table.rows().stream()
                        .limit(ROWS_SHOWN)
                        .map(row -> IntStream.range(
                                        0, Math.min(50, table.columns().size()))
                                .mapToObj(row::cell)
                                .toList())
                        .toList());
        Widgets.fit(preview, 0);
        meaning.show(table);
        Widgets.refresh(panel);
    }

    private void typeDates() {
        DataEdits.Dates dates =
                new DataEdits.Dates(first.getText().strip(), last.getText().strip());
        Optional<DataEdits.Dates> read = job.status.get().result().flatMap(Reading::dates);
        if (!dates.end().isEmpty() && !typed.or(() -> read).equals(Optional.of(dates))) {
            // What comes later stays out of a fit when the run is made longer.
            if (!dates.end().equals(read.map(DataEdits.Dates::end).orElse(""))) {
                keys.compute("until", (key, old) -> dates.dayAfter().orElse(null));
            }
            typed = Optional.of(dates);
            read();
        }
    }

    private void use() {
        Map<String, Object> chosen = new LinkedHashMap<>(keys);
        DataEdits.Dates dates = new DataEdits.Dates(first.getText(), last.getText());
        int at = place;
        use.setEnabled(false);
        open.edits.performAside(draft -> new DataEdits(draft).use(at, chosen, dates), refusal -> {
            use.setEnabled(true);
            refusal.ifPresentOrElse(problem -> questions.show(List.of(problem)), this::finish);
            if (refusal.isEmpty() && at < 0) {
                document.say(open.sections.assumptions() + " Then press Fit.");
            }
        });
    }

    private void remove() {
        int at = place;
        if (at >= 0) {
            open.edits.performOrSay(draft -> new DataEdits(draft).remove(at));
        }
        finish();
    }

    private void finish() {
        keys.clear();
        written = "";
        used.run();
    }
}
