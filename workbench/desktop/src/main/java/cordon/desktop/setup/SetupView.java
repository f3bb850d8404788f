package cordon.desktop.setup;

import cordon.desktop.data.PeopleSheets;
import cordon.desktop.edit.PeopleEdits;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.FormModel;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.TablePicker;
import cordon.desktop.widgets.Widgets;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.write.ScenarioTemplate;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import net.miginfocom.swing.MigLayout;

/** The form. It is made from the model's description, and made again only when its rows change. */
public final class SetupView {
    private static final String HEADING = "font: bold; foreground: $Component.linkColor";
    private static final int MOST_UNFOLDED = 8;
    private static final int ROWS_PER_TURN = 5;
    // Rows are made for this long, in nanoseconds, before the window gets a turn.
    private static final long TURN = 15_000_000;

    public final JPanel panel = new JPanel(new BorderLayout());

    private final OpenScenario open;
    private final Document document;
    private final ParameterMenu forms;
    private final GroupSheets groups;
    private final VariantSheets variants;
    private final PeopleSheets tables;
    private final JPanel rows = new JPanel(new MigLayout("insets 4 12 12 14, wrap, fillx, gapy 0", "[grow, fill]"));
    private final JTextArea absent =
            Widgets.paragraph("The YAML has problems. Correct them there, or undo, and the form works again.");
    // A row that stays keeps its control, and with it what has been typed there.
    private final Map<FormModel.Row, FormRow> controls = new HashMap<>();
    // Each with the gap above it.
    private final Deque<Map.Entry<JComponent, Integer>> waiting = new ArrayDeque<>();
    private List<Object> shape = List.of();
    private List<Object> shownDuringDrag = List.of();
    private double contacts;
    private boolean unfolded;

    public SetupView(OpenScenario open, SheetHost sheets, TablePicker picker) {
        this.open = open;
        this.document = open.document;
        forms = new ParameterMenu(open, sheets);
        groups = new GroupSheets(open, sheets);
        variants = new VariantSheets(open, sheets);
        tables = new PeopleSheets(open, sheets, picker);
        absent.setBorder(BorderFactory.createEmptyBorder(12, 12, 12, 12));
        absent.setVisible(false);
        panel.add(absent, BorderLayout.NORTH);
        panel.add(Widgets.column(rows));
        Widgets.whileShown(panel, this::update, document.state, document.durations);
    }

    private void update() {
        DocumentState state = document.state.get();
        Scenario scenario = document.editable().orElse(null);
        absent.setVisible(scenario == null && state.phase() == DocumentState.Phase.FAILED);
        if (scenario == null || state.file().isEmpty()) {
            return;
        }
        // A run that begins or ends during a drag changes nothing here.
        List<Object> sources = List.of(document.text(), state.wholeInputs(), document.durations.get());
        if (state.quick() && sources.equals(shownDuringDrag)) {
            return;
        }
        FormModel form = new FormModel(scenario, state.file().get(), state.wholeInputs(), document.durations.get());
        List<String> names = state.file().get().variants().stream()
                .skip(1)
                .map(Scenario::variant)
                .toList();
        double mean = PeopleEdits.meanContacts(scenario);
        if (mean > 1.5 * contacts || mean < contacts / 1.5) {
            // The sliders' ranges go by the contacts.
            contacts = mean;
            controls.keySet().removeIf(FormModel.Slider.class::isInstance);
            shape = List.of();
        }
        List<Object> wanted = List.of(form.sections(), names, unfolded);
        if (!wanted.equals(shape)) {
            if (!makeControls(form)) {
                SwingUtilities.invokeLater(this::update);
                return;
            }
            shape = wanted;
            arrange(form, names, scenario);
        }
        controls.values().forEach(control -> control.show(form));
        shownDuringDrag = state.quick() ? sources : List.of();
    }

    /** Makes the controls that are missing, for one turn, and returns whether all are there. */
    private boolean makeControls(FormModel form) {
        long end = System.nanoTime() + TURN;
        List<FormModel.Row> wanted = form.sections().stream()
                .filter(section -> !isFolded(section))
                .flatMap(section -> section.rows().stream())
                .toList();
        controls.keySet().retainAll(Set.copyOf(wanted));
        for (FormModel.Row row : wanted) {
            if (!controls.containsKey(row)) {
                FormRow control = FormRow.of(row, form, forms);
                control.show(form);
                controls.put(row, control);
                // Its first layout is the dear one.
                control.component().getPreferredSize();
                if (System.nanoTime() > end) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isFolded(FormModel.Section section) {
        return !unfolded
                && section.title().equals(FormModel.SCHEDULED_INPUTS)
                && section.rows().size() > MOST_UNFOLDED;
    }

    private void arrange(FormModel form, List<String> names, Scenario scenario) {
        Component focused =
                KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
        boolean first = rows.getComponentCount() == 0;
        rows.removeAll();
        waiting.clear();
        if (!names.isEmpty()) {
            heading(
                    "Variants to compare",
                    Optional.of(Widgets.quiet("Add...", "Add a variant...", () -> variants.edit(""))));
            JPanel boxes = Widgets.clear("insets 0, wrap 4, fillx, gap 0", "[grow, sg][]8[grow, sg][]");
            for (String name : names) {
                boxes.add(
                        Widgets.check(name, !document.hidden.get().contains(name), shown -> hide(name, !shown)),
                        "wmin 0");
                boxes.add(Widgets.menu("", "Variant " + name, () -> variants.items(name)));
            }
            waiting.add(Map.entry(boxes, 0));
        }
        for (FormModel.Section section : form.sections()) {
            heading(section.title(), action(section, scenario));
            if (section.title().equals(FormModel.PARAMETERS)
                    && scenario.groups().count() > 1
                    && section.rows().stream().noneMatch(FormModel.Grid.class::isInstance)) {
                waiting.add(Map.entry(
                        Widgets.paragraph(
                                "All groups have the same values. The arrow beside a value gives each its own."),
                        2));
            }
            section.rows().stream()
                    .flatMap(row -> Stream.ofNullable(controls.get(row)))
                    .forEach(control -> waiting.add(Map.entry(control.component(), 5)));
        }
        JPanel buttons = Widgets.clear("insets 12 0 0 0, nogrid", "");
        buttons.add(Widgets.button(
                "New seed",
                () -> open.edits.set(List.of("seed"), Integer.toString(new Random().nextInt(1_000_000)), "")));
        if (scenario.model().installed().isPresent()) {
            buttons.add(Widgets.button(
                    "Randomise parameters",
                    () -> document.editable()
                            .ifPresent(now ->
                                    open.edits.apply(ScenarioTemplate.randomised(now, new Random().nextLong())))));
        }
        waiting.add(Map.entry(buttons, 0));
        place(first ? ROWS_PER_TURN : waiting.size());
        if (focused != null && SwingUtilities.isDescendingFrom(focused, rows)) {
            focused.requestFocusInWindow();
        }
    }

    private void heading(String title, Optional<JButton> action) {
        JPanel line = Widgets.clear("insets 0, fillx", "[grow, fill][]");
        line.add(Widgets.label(title, HEADING), "wmin 0");
        action.ifPresent(line::add);
        waiting.add(Map.entry(line, 12));
    }

    /** Puts some of the waiting rows into the form, and the rest in later turns. */
    private void place(int count) {
        Stream.generate(waiting::remove)
                .limit(Math.min(count, waiting.size()))
                .forEach(row -> rows.add(row.getKey(), "wmin 0, gaptop " + row.getValue()));
        Widgets.refresh(rows);
        if (!waiting.isEmpty()) {
            SwingUtilities.invokeLater(() -> place(count));
        }
    }

    private Optional<JButton> action(FormModel.Section section, Scenario scenario) {
        if (isFolded(section)) {
            return Optional.of(
                    Widgets.quiet("Show " + section.rows().size(), "Show the inputs that change by day", () -> {
                        unfolded = true;
                        update();
                    }));
        }
        if (section.title().equals(FormModel.CONTACTS)) {
            return Optional.of(Widgets.menu(
                    "Change",
                    "Change the contacts",
                    () -> document.editable().stream().flatMap(this::contactItems)));
        }
        return Optional.of(section)
                .filter(people -> people.title().equals(FormModel.PEOPLE)
                        && scenario.model() instanceof ScenarioModel.Compartmental)
                .map(people -> Widgets.menu(
                        "Groups", "Groups", () -> document.editable().stream().flatMap(this::groupItems)));
    }

    private Stream<JMenuItem> groupItems(Scenario scenario) {
        return Stream.concat(
                Stream.of(
                        Widgets.item("Load a population by age...", tables::pickPopulation),
                        Widgets.item("Add a group...", () -> groups.add(scenario))),
                scenario.groups().names().isEmpty()
                        ? Stream.empty()
                        : Stream.concat(
                                Stream.of(Widgets.item("Rename or remove a group...", () -> groups.change(scenario))),
                                contactItems(scenario)));
    }

    private Stream<JMenuItem> contactItems(Scenario scenario) {
        return Stream.of(
                Widgets.item("Load contact matrices...", tables::pickContacts),
                Widgets.item("Paste a contact matrix...", () -> tables.paste(scenario)));
    }

    private void hide(String variant, boolean hidden) {
        Set<String> names = new HashSet<>(document.hidden.get());
        names.remove(variant);
        names.addAll(hidden ? Set.of(variant) : Set.of());
        document.hidden.set(Set.copyOf(names));
    }
}
