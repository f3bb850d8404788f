package cordon.desktop.setup;

import static java.util.Objects.requireNonNull;

import cordon.desktop.state.FormModel;
import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.FieldError;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.ValueField;
import cordon.desktop.widgets.Widgets;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** A value that is typed or chosen. */
final class EntryRow implements FormRow {
    private final JPanel panel = Widgets.clear("insets 0, fillx, gap 6 0, hidemode 3", "[grow, fill][124!, fill]");
    private final Consumer<FormModel> updater;

    EntryRow(FormModel.Entry row, ScenarioEdits edits) {
        JLabel label = Widgets.label(row.label(), "");
        JComponent control;
        Optional<FieldError> error = Optional.empty();
        if (row.choices().isEmpty()) {
            ValueField field = new ValueField(row.label(), (shown, typed) -> edits.enter(row.address(), shown, typed));
            control = field.field;
            error = Optional.of(field.error);
            boolean people =
                    Set.of("population", "initial").contains(row.address().get(0));
            updater = form -> field.show(
                    people && form.value(row.address()).matches("\\d{5,}")
                            ? form.value(row.address()).replaceAll("\\B(?=(\\d{3})+$)", ",")
                            : form.value(row.address()));
        } else {
            AtomicReference<LabelledComboBox> own = new AtomicReference<>();
            LabelledComboBox chooser = new LabelledComboBox(
                    row.label(),
                    () -> edits.set(row.address(), requireNonNull(own.get()).chosen(), ""));
            own.set(chooser);
            chooser.offer(row.choices());
            control = chooser.box;
            updater = form -> chooser.select(form.value(row.address()));
        }
        label.setLabelFor(control);
        panel.add(label, "wmin 0");
        panel.add(control, "wrap");
        error.ifPresent(reason -> panel.add(reason.text, "span, wmin 0"));
        if (!row.help().isEmpty()) {
            panel.add(Widgets.help(row.help()), "span, wmin 0");
        }
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public void show(FormModel form) {
        updater.accept(form);
    }
}
