package cordon.desktop.model;

import cordon.desktop.edit.Draft;
import cordon.desktop.edit.ModelEdits;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Sheet;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.Widgets;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Compartment;
import cordon.sdk.Flow;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JTextField;

/** The forms for a compartment and for a flow. */
record ModelSheets(OpenScenario open, SheetHost sheets) implements DiagramView.Gestures {
    private static final String OUTSIDE = "(outside)";

    @Override
    public boolean canDraw() {
        return open.document.state.get().file().filter(ModelEdits::isDrawn).isPresent();
    }

    /** Opens the compartment at a place, or a new one if that is -1. */
    @Override
    public void compartment(int place) {
        String old = place < 0 ? "" : names().get(place);
        List<ModelEdits.Role> roles = List.of(ModelEdits.Role.values());
        Sheet sheet = sheets.open(place < 0 ? "A new compartment" : "Compartment " + old);
        JTextField name = sheet.text(ModelEdits.NAME, old);
        sheet.help("A letter or a word, such as E, R or Hospital.");
        AtomicBoolean chosen = new AtomicBoolean(place >= 0);
        LabelledComboBox role = sheet.choice(
                "It holds",
                roles.stream().map(ModelEdits.Role::title).toList(),
                ModelEdits.Role.of(old, model().description()).title(),
                () -> chosen.set(true));
        sheet.help("R0 and the count of infections need to know who is infected. Vaccination leads to the immune.");
        Runnable guess = () -> {
            if (!chosen.get()) {
                role.select(ModelEdits.Role.usual(name.getText().strip()).title());
            }
        };
        guess.run();
        Widgets.onTyping(name, guess);
        sheet.submit(place < 0 ? "Add" : "OK", answer -> {
            guess.run();
            answer.accept(open.edits.perform(draft ->
                    new ModelEdits(draft).setCompartment(old, name.getText().strip(), roles.get(role.index()))));
        });
        if (place >= 0) {
            sheet.button(
                    "Remove",
                    () -> sheet.closeUnless(open.edits.perform(draft -> new ModelEdits(draft).removeCompartment(old))));
        }
    }

    @Override
    public void flow(int place) {
        flow(place, flows(model()).get(place));
    }

    @Override
    public void connect(int from, int to) {
        flow(
                -1,
                Flow.of(
                        names().get(from),
                        names().get(to),
                        ModelEdits.usualRate(model().description(), names().get(from), names().get(to))));
    }

    void addFlow() {
        if (names().size() > 1) {
            connect(names().size() - 2, names().size() - 1);
        } else {
            flow(-1, Flow.departure(names().get(0), "mu"));
        }
    }

    private void flow(int place, Flow flow) {
        List<String> ends = Stream.concat(names().stream(), Stream.of(OUTSIDE)).toList();
        Sheet sheet = sheets.open(place < 0 ? "A new flow" : "Flow " + (place + 1));
        JTextField rate = sheet.text(ModelEdits.RATE, flow.expression());
        sheet.help(
                "A number, a name or a formula. A new name becomes a parameter under Setup. force(I) is the contacts that a person has with people in I.");
        LabelledComboBox unit = sheet.choice(
                "It is in",
                List.of("Per person per day", "People per day"),
                flow.perPerson() ? "Per person per day" : "People per day",
                () -> {});
        LabelledComboBox from = sheet.choice("From", ends, Objects.requireNonNullElse(flow.from(), OUTSIDE), () -> {});
        LabelledComboBox to =
                sheet.choice(ModelEdits.TO, ends, Objects.requireNonNullElse(flow.to(), OUTSIDE), () -> {});
        AtomicReference<String> offered = new AtomicReference<>(place < 0 ? flow.expression() : "");
        Stream.of(from, to)
                .forEach(end -> end.box.addActionListener(event -> {
                    if (rate.getText().equals(offered.get())) {
                        offered.set(ModelEdits.usualRate(model().description(), end(from), end(to)));
                        rate.setText(offered.get());
                    }
                    unit.box.setSelectedIndex(end(from).isEmpty() ? 1 : unit.index());
                }));
        Function<Draft, ModelEdits> edits = draft -> {
            if (place >= 0
                    && flows(draft.file().baseline().model()).stream()
                            .skip(place)
                            .limit(1)
                            .noneMatch(flow::equals)) {
                throw Draft.refusal("", "This flow has changed since. Open it again.");
            }
            return new ModelEdits(draft);
        };
        sheet.submit(
                place < 0 ? "Add" : "OK",
                answer -> answer.accept(open.edits.perform(draft ->
                        edits.apply(draft).setFlow(place, end(from), end(to), rate.getText(), unit.index() == 0))));
        if (place >= 0) {
            sheet.button(
                    "Remove",
                    () -> sheet.closeUnless(
                            open.edits.perform(draft -> edits.apply(draft).removeFlow(place))));
        }
    }

    private static String end(LabelledComboBox chooser) {
        return chooser.chosen().equals(OUTSIDE) ? "" : chooser.chosen();
    }

    private static List<Flow> flows(ScenarioModel model) {
        return model instanceof ScenarioModel.Compartmental own
                ? own.flows().flows().stream().map(flow -> flow.written()).toList()
                : List.of();
    }

    List<String> names() {
        return model().description().compartments().stream()
                .map(Compartment::name)
                .toList();
    }

    private ScenarioModel model() {
        return open.document.state.get().file().orElseThrow().baseline().model();
    }
}
