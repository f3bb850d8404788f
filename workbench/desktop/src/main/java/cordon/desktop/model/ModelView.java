package cordon.desktop.model;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import cordon.app.run.ModelViews;
import cordon.charts.FlowDiagram;
import cordon.desktop.edit.ModelEdits;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.IdentityKey;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.TextTableModel;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Description;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;

/** The model as a diagram, and its flows with their rates. */
public final class ModelView {
    public final JPanel panel =
            Widgets.paper("insets 12 16 10 16, fill, wrap, gap 2, hidemode 2", "[grow, fill]", "[][][grow, fill][]");
    private final Document document;
    private final BackgroundJob<List<FlowDiagram.Arrow>> job;
    private final JLabel title = Widgets.label("", "font: +2 bold");
    private final JTextArea note = Widgets.help("");
    private final ModelSheets forms;
    private final DiagramView picture;
    private final JPanel drawing = Widgets.clear("insets 0, nogrid", "");
    private final JButton copy;
    private final JTextArea equations = Widgets.named(Widgets.paragraph(""), "Equations");
    private final JTabbedPane details = Widgets.named(new JTabbedPane(), "The model in words");
    private final JScrollPane equationsPage = Widgets.scrolled(equations);
    private List<Object> shown = List.of();
    private final TextTableModel rows = new TextTableModel();
    private final JTable table = Widgets.table(rows, "Flows", 9);
    private Optional<Experiment> asked = Optional.empty();

    /** {@code chooseFolder} asks for a folder, beginning in the one that it is given. */
    public ModelView(OpenScenario open, SheetHost sheets, Function<Path, Optional<Path>> chooseFolder) {
        this.document = open.document;
        this.job = open.analyses.flows;
        forms = new ModelSheets(open, sheets);
        picture = new DiagramView(forms);
        copy = Widgets.button("Edit a copy", () -> open.edits.performOrSay(draft -> new ModelEdits(draft).copy()));
        drawing.add(Widgets.button("Add a compartment...", () -> forms.compartment(-1)));
        drawing.add(Widgets.button("Add a flow...", forms::addFlow));
        drawing.add(Widgets.menu(
                "Change",
                "Change a compartment",
                () -> forms.names().stream()
                        .map(name -> Widgets.item(
                                name + "...",
                                () -> forms.compartment(forms.names().indexOf(name))))));
        drawing.add(Widgets.quiet(
                "Share as a plugin...", "Share as a plugin...", new ShareSheet(document, sheets, chooseFolder)::open));
        Runnable openFlow = () -> {
            if (forms.canDraw()
                    && table.getSelectedRow() >= 0
                    && table.getSelectedRow()
                            < job.status.get().result().map(List::size).orElse(0)) {
                forms.flow(table.getSelectedRow());
            }
        };
        Widgets.bind(table, KeyStroke.getKeyStroke(KeyEvent.VK_ENTER, 0), openFlow);
        Widgets.onClick(table, openFlow);
        equations.setFocusable(true);
        equations.setOpaque(true);
        equations.putClientProperty(
                FlatClientProperties.STYLE, "inactiveBackground: $Table.background; border: 6,4,4,4");
        details.setOpaque(false);
        details.addTab("Equations", equationsPage);
        details.addTab("Flows", Widgets.scrolled(table));
        JPanel top = Widgets.clear("insets 0, nogrid, fillx, hidemode 3", "");
        top.add(title, "wmin 0");
        top.add(copy, "gapleft push");
        top.add(drawing, "gapleft push");
        panel.add(top, "wmin 0");
        panel.add(note, "wmin 0");
        panel.add(picture, "wmin 0, hmin 120");
        panel.add(details, "wmin 0, h 170!");
        Widgets.whileShown(panel, this::update, open.document.state, job.status);
    }

    private void update() {
        Optional<Experiment> ready = document.state.get().ready();
        if (ready.isPresent() && !ready.equals(asked)) {
            asked = ready;
            job.start(progress -> ModelViews.arrows(ready.get().baseline()));
        }
        boolean flows = document.state
                .get()
                .file()
                .filter(file -> file.baseline().model() instanceof ScenarioModel.Compartmental)
                .isPresent();
        drawing.setVisible(forms.canDraw());
        title.setVisible(!forms.canDraw());
        copy.setVisible(flows && !forms.canDraw());
        picture.fade(document.state.get().phase() == DocumentState.Phase.FAILED);
        if (asked.isEmpty() || job.status.get().result().isEmpty()) {
            picture.say(document.state.get().absence());
        } else if (!job.isRunning()) {
            show(asked.get().baseline().scenario(), job.status.get().result().get());
        }
    }

    private void show(Scenario scenario, List<FlowDiagram.Arrow> arrows) {
        List<Object> wanted = List.of(new IdentityKey(scenario), Widgets.theme());
        if (wanted.equals(shown)) {
            return;
        }
        shown = wanted;
        Description model = scenario.description();
        boolean stepped = scenario.model() instanceof ScenarioModel.Stepped;
        title.setText(model.title());
        equations.setText(
                scenario.model() instanceof ScenarioModel.Compartmental own
                        ? Equations.of(own, scenario.groups().count() > 1)
                        : "");
        equations.setCaretPosition(0);
        if (stepped) {
            details.remove(equationsPage);
        } else if (details.indexOfComponent(equationsPage) < 0) {
            details.insertTab("Equations", null, equationsPage, null, 0);
        }
        details.setTitleAt(details.getTabCount() - 1, stepped ? "Parameters" : "Flows");
        note.setText((forms.canDraw()
                        ? "Drag from one box to another to add a flow. Click a box or an arrow to change it. "
                        : "")
                + "Thick arrows are transmissions, which a lockdown reduces. "
                + (model.compartments().stream().allMatch(compartment -> model.isCounted(compartment.name()))
                        ? ""
                        : "Dashed boxes are not counted as people. ")
                + (stepped
                        ? "This model has rules of its own, so these are the ways that people went in its first replicate."
                        : "Rates are per person per day, unless the table says otherwise."));
        picture.show(new FlowDiagram(scenario.model(), arrows, Widgets.theme()));
        IntFunction<String> name =
                c -> c < 0 ? "outside" : model.compartments().get(c).name();
        IntFunction<String> unit = a -> scenario.model() instanceof ScenarioModel.Compartmental own
                        && !own.flows().flows().get(a).written().perPerson()
                ? " (people per day)"
                : "";
        List<List<String>> cells = stepped
                ? model.parameters().stream()
                        .map(parameter -> List.of(parameter.name(), parameter.help()))
                        .toList()
                : IntStream.range(0, arrows.size())
                        .mapToObj(a -> List.of(
                                "(" + (a + 1) + ")  " + name.apply(arrows.get(a).from()) + " \u2192 "
                                        + name.apply(arrows.get(a).to()),
                                arrows.get(a).rate() + unit.apply(a)))
                        .toList();
        rows.show(
                stepped ? List.of("Parameter", "Meaning") : List.of("Flow", "Rate"),
                Stream.concat(cells.stream(), additions(scenario)).toList());
        table.getColumnModel().getColumn(1).setPreferredWidth(UIScale.scale(500));

        Widgets.refresh(panel);
    }

    /** Returns a row for each definition, each series and each move between groups. */
    private static Stream<List<String>> additions(Scenario scenario) {
        Description model = scenario.description();
        Groups groups = scenario.groups();
        return Stream.of(
                        scenario.model().ageing().moves().stream()
                                .map(move -> List.of(
                                        "Group " + groups.name(move.from()) + " \u2192 " + groups.name(move.to()),
                                        Wording.number(move.rate()))),
                        model.definitions().entrySet().stream()
                                .map(named -> List.of(named.getKey() + " (definition)", named.getValue())),
                        model.series().entrySet().stream()
                                .map(named -> List.of(named.getKey() + " (series)", named.getValue())))
                .flatMap(kind -> kind);
    }
}
