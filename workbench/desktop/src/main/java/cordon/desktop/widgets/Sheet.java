package cordon.desktop.widgets;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.state.Notice;
import cordon.engine.common.problem.Problem;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.SwingConstants;
import net.miginfocom.swing.MigLayout;

/** A small form for one action. It takes the place of the inputs while it is open, so the results stay in view. */
public final class Sheet {
    final JPanel panel =
            new JPanel(new MigLayout("insets 12 14 12 14, wrap, fillx, gapy 2, hidemode 3", "[grow, fill]"));

    private final JPanel fields = Widgets.clear("insets 0, wrap, fillx, gapy 2, hidemode 3", "[grow, fill]");
    private final JPanel buttons = Widgets.clear("insets 10 0 0 0, nogrid", "");
    private final Map<String, Consumer<Optional<String>>> errors = new LinkedHashMap<>();
    private final FieldError general;
    private final Runnable close;
    private Optional<JButton> submit = Optional.empty();

    Sheet(String title, Runnable close) {
        this.close = close;
        general = new FieldError(title);
        Widgets.named(panel, title);
        panel.add(Widgets.label(title, "font: +2 bold"), "wmin 0, gapbottom 4");
        panel.add(fields, "wmin 0");
        panel.add(general.text, "wmin 0, gaptop 6");
        panel.add(buttons, "wmin 0");
        panel.registerKeyboardAction(
                event -> close.run(),
                KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
                JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
    }

    public JTextArea help(String text) {
        JTextArea help = Widgets.help(text);
        add(help);
        return help;
    }

    /** Adds a field, in which Enter presses the main button. */
    public JTextField text(String label, String value) {
        JTextField field = new JTextField(value);
        field.selectAll();
        field.addActionListener(event -> press());
        return add(label, field);
    }

    /** Adds a field of several lines, which Tab leaves. */
    public JTextArea area(String label, String value, int lines) {
        JTextArea area = new JTextArea(value, lines, 10);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
        area.setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
        return add(label, area);
    }

    /** Adds a field whose value takes effect as soon as it is entered. */
    public ValueField live(String label, ValueField.Entry entry) {
        ValueField value = new ValueField(label, entry);
        value.field.setHorizontalAlignment(SwingConstants.LEADING);
        label(label, value.field);
        add(value.field);
        add(value.error.text);
        return value;
    }

    public LabelledComboBox choice(String label, List<String> choices, String chosen, Runnable changed) {
        LabelledComboBox chooser = new LabelledComboBox(label, changed);
        chooser.offer(choices);
        chooser.select(chosen);
        add(label, chooser.box).setVisible(true);
        return chooser;
    }

    /** Adds a control under its label, with a place for its error. */
    public <T extends JComponent> T add(String label, T control) {
        FieldError error = new FieldError(label);
        label(label, Widgets.named(control, label));
        add(control instanceof JTextArea ? new JScrollPane(control) : control);
        add(error.text);
        errors.put(label, reason -> error.show(control, reason));
        return control;
    }

    public void add(JComponent part) {
        fields.add(part, part instanceof JCheckBox ? "wmin 0, gaptop 4" : "wmin 0");
        Widgets.refresh(fields);
    }

    /** Adds the main button and Cancel. The action is given a way to say whether it was refused. */
    public void submit(String label, Consumer<Consumer<Optional<Problem>>> action) {
        JButton button = button(label, () -> {});
        button.addActionListener(event -> {
            button.setEnabled(false);
            action.accept(refusal -> {
                button.setEnabled(true);
                closeUnless(refusal);
            });
        });
        button.putClientProperty(FlatClientProperties.STYLE, Widgets.MAIN_BUTTON);
        submit = Optional.of(button);
        button("Cancel", close);
    }

    /** Presses the main button. */
    public void press() {
        submit.ifPresent(button -> button.doClick(0));
    }

    public JButton button(String label, Runnable action) {
        JButton button = Widgets.button(label, action);
        buttons.add(button);
        return button;
    }

    /** Closes it if nothing was refused. */
    public void closeUnless(Optional<Problem> refusal) {
        show(refusal);
        if (refusal.isEmpty()) {
            close.run();
        }
    }

    /** Shows a refusal beside the field that it is about, or else above the buttons. */
    public void show(Optional<Problem> refusal) {
        Optional<String> field =
                refusal.map(problem -> problem.location().file()).filter(errors::containsKey);
        errors.forEach((label, error) -> error.accept(
                refusal.filter(own -> field.equals(Optional.of(label))).map(Notice::reason)));
        general.show(panel, refusal.filter(other -> field.isEmpty()).map(Notice::reason));
    }

    private void label(String text, JComponent control) {
        JLabel label = Widgets.label(text, "");
        label.setLabelFor(control);
        fields.add(label, "wmin 0, gaptop 8");
    }
}
