package cordon.desktop.results;

import com.formdev.flatlaf.util.UIScale;
import cordon.app.run.ModelViews;
import cordon.charts.FlowDiagram;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.AsyncImagePanel;
import cordon.desktop.widgets.TextTableModel;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Description;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTable;
import javax.swing.JTextArea;

/** The model as a diagram, and its flows with their rates. */
public final class ModelView {
    public final JPanel panel =
            Widgets.paper("insets 12 16 10 16, fill, wrap, gap 2", "[grow, fill]", "[][][grow, fill][]");
    private final Document document;
    private final BackgroundJob<List<FlowDiagram.Arrow>> job;
    private final JLabel title = Widgets.label("", "font: +2 bold");
    private final JTextArea note = Widgets.help("");
    private final AsyncImagePanel picture = new AsyncImagePanel("Flow diagram");
    private final TextTableModel rows = new TextTableModel();
    private final JTable table = Widgets.table(rows, "Flows", 9);
    private Optional<Experiment> asked = Optional.empty();

    public ModelView(OpenScenario open) {
        this.document = open.document;
        this.job = open.analyses.flows;
        panel.add(title, "wmin 0");
        panel.add(note, "wmin 0");
        panel.add(picture, "wmin 0, hmin 120");
        panel.add(Widgets.scrolled(table), "wmin 0");
        Widgets.whileShown(panel, this::update, open.document.state, job.status);
    }

    private void update() {
        Optional<Experiment> ready = document.state.get().ready();
        if (ready.isPresent() && !ready.equals(asked)) {
            asked = ready;
            job.start(progress -> ModelViews.arrows(ready.get().baseline()));
        }
        if (asked.isEmpty() || job.status.get().result().isEmpty()) {
            picture.say(CurvesView.absence(document.state.get()));
        } else if (!job.isRunning()) {
            show(asked.get().baseline().scenario(), job.status.get().result().get());
        }
    }

    private void show(Scenario scenario, List<FlowDiagram.Arrow> arrows) {
        Description model = scenario.description();
        boolean stepped = scenario.model() instanceof ScenarioModel.Stepped;
        title.setText(model.title());
        note.setText("Thick arrows are transmissions, which a lockdown reduces. "
                + (model.compartments().stream().allMatch(compartment -> model.isCounted(compartment.name()))
                        ? ""
                        : "Dashed boxes are not counted as people. ")
                + (stepped
                        ? "This model has rules of its own, so these are the ways that people went in its first replicate."
                        : "Rates are per person per day, unless the table says otherwise."));
        FlowDiagram diagram = new FlowDiagram(scenario.model(), arrows, Widgets.theme());
        picture.show((canvas, width, height, scale) -> {
            diagram.draw(canvas, width, height);
            return () -> {};
        });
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
        table.setPreferredScrollableViewportSize(new Dimension(400, Math.min(6, cells.size()) * table.getRowHeight()));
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
