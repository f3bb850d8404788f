package cordon.desktop.widgets;

import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import net.miginfocom.swing.MigLayout;

/** Shows its usual content, or one {@link Sheet} in its place. */
public final class SheetHost {
    public final JPanel panel = new JPanel(new MigLayout("insets 0, fill, hidemode 3", "[grow, fill]", "[grow, fill]"));

    private final JComponent usual;
    private Optional<JComponent> shown = Optional.empty();
    private Optional<Component> opener = Optional.empty();

    public SheetHost(JComponent usual) {
        this.usual = usual;
        panel.add(usual, "w 0:0:, h 0:0:");
    }

    /** Opens an empty sheet, in the place of any other. Its first control gets the keys. */
    public Sheet open(String title) {
        Sheet sheet = openBeside(title);
        SwingUtilities.invokeLater(() -> Optional.ofNullable(sheet.panel.getFocusCycleRootAncestor())
                .map(window -> window.getFocusTraversalPolicy().getFirstComponent(sheet.panel))
                .ifPresent(Component::requestFocusInWindow));
        return sheet;
    }

    /** Opens an empty sheet, and leaves the keys where they are. */
    public Sheet openBeside(String title) {
        TypedEdits.enterWithin(panel);
        opener = shown.isPresent()
                ? opener
                : Optional.ofNullable(
                        KeyboardFocusManager.getCurrentKeyboardFocusManager().getPermanentFocusOwner());
        shown.ifPresent(panel::remove);
        AtomicReference<JComponent> own = new AtomicReference<>();
        Sheet sheet = new Sheet(
                title, () -> shown.filter(scroll -> scroll.equals(own.get())).ifPresent(scroll -> close()));
        JScrollPane scroll = Widgets.column(sheet.panel);
        own.set(scroll);
        shown = Optional.of(scroll);
        usual.setVisible(false);
        panel.add(scroll, "w 0:0:, h 0:0:");
        Widgets.refresh(panel);
        return sheet;
    }

    public void close() {
        shown.ifPresent(scroll -> {
            TypedEdits.enterWithin(scroll);
            shown = Optional.empty();
            panel.remove(scroll);
            usual.setVisible(true);
            opener.filter(Component::isShowing).orElse(usual).requestFocusInWindow();
            Widgets.refresh(panel);
        });
    }
}
