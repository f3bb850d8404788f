package cordon.desktop.setup;

import cordon.desktop.edit.TypedNumber;
import cordon.desktop.state.Document;
import cordon.desktop.state.FormModel;
import cordon.desktop.state.ScenarioEdits;
import cordon.desktop.widgets.ValueField;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Wording;
import cordon.sdk.Range;
import java.math.BigDecimal;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;

/** A number with a slider, a field, its unit and its help. */
final class SliderRow implements FormRow {
    private static final int MOST_STEPS = 1000;

    private final FormModel.Slider row;
    private final JPanel panel = Widgets.clear("insets 0, fillx, gap 6 0, hidemode 3", "[grow, fill][96!, fill][68!]");
    private final JSlider slider = new JSlider();
    private final ValueField field;
    private BigDecimal step = BigDecimal.ONE;
    private Range range;
    private boolean showing;

    SliderRow(FormModel.Slider row, Range range, ParameterMenu forms) {
        Document document = forms.open().document;
        ScenarioEdits edits = forms.open().edits;
        this.row = row;
        this.range = range;
        this.field = new ValueField(row.label(), (shown, typed) -> forms.enter(row, shown, typed));
        Widgets.named(slider, row.label() + " slider").setOpaque(false);
        cover(range);
        slider.addChangeListener(event -> {
            if (!showing) {
                String value = step.multiply(BigDecimal.valueOf(slider.getValue()))
                        .stripTrailingZeros()
                        .toPlainString();
                edits.set(
                        row.address(),
                        row.duration() ? TypedNumber.spelt("1/" + value).orElseThrow() : value,
                        Document.DRAG + row.label());
                if (!slider.getValueIsAdjusting()) {
                    document.release();
                }
            }
        });
        JLabel label = Widgets.label(row.label(), "");
        label.setLabelFor(field.field);
        panel.add(label, "wmin 0");
        panel.add(field.field);
        String unit = row.unit().replace("people per day", "a day");
        panel.add(
                row.address().get(0).equals("parameters")
                        ? forms.button(row.label(), row.address(), unit)
                        : Widgets.label(unit, "font: -1; foreground: fade($Label.foreground,65%)"),
                "wmax 68, wrap");
        panel.add(slider, "span, wmin 0, hmax 22, wrap");
        panel.add(field.error.text, "span, wmin 0");
        if (!row.help().isEmpty()) {
            panel.add(Widgets.help(row.help()), "span, wmin 0");
            slider.getAccessibleContext().setAccessibleDescription(row.help());
        }
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public void show(FormModel form) {
        double written = Double.parseDouble(form.value(row.address()));
        double value = row.duration() ? TypedNumber.rounded(1 / written, 6) : written;
        field.show(Wording.number(value));
        showing = true;
        // A slip of the keys that stretched the range is forgotten once a value is typed over it.
        boolean stretched = Math.abs(slider.getValue() * step.doubleValue() - value) > step.doubleValue()
                && form.range(row.address()).max() < range.max() / 5;
        if (!range.contains(value) || (stretched && !slider.getValueIsAdjusting())) {
            cover(form.range(row.address()));
        }
        if (!slider.getValueIsAdjusting()) {
            slider.setValue((int) Math.round(value / step.doubleValue()));
        }
        showing = false;
    }

    /** Unless the scenario gives the step, it is a power of ten, so that the text gets round numbers. */
    private void cover(Range covered) {
        range = covered;
        int power = (int) Math.ceil(Math.log10(Math.max(1e-300, covered.max() - covered.min()) / MOST_STEPS) - 1e-9);
        step = row.step().isPresent()
                        && Math.max(-covered.min(), covered.max()) / row.step().getAsDouble() < Integer.MAX_VALUE / 2.0
                ? BigDecimal.valueOf(row.step().getAsDouble())
                : BigDecimal.ONE.scaleByPowerOfTen(row.whole() ? Math.max(0, power) : power);
        slider.setMinimum((int) Math.ceil(covered.min() / step.doubleValue() - 1e-9));
        slider.setMaximum((int) Math.floor(covered.max() / step.doubleValue() + 1e-9));
        slider.setToolTipText("From " + Wording.rounded(covered.min()) + " to " + Wording.rounded(covered.max())
                + ". The field takes any valid value.");
    }
}
