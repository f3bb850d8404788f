package cordon.desktop.widgets;

import java.awt.Component;
import java.awt.Container;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javax.swing.JComponent;

/** Enters what has been typed into controls and not yet entered, so that a command does not pass it by. */
public final class TypedEdits {
    private TypedEdits() {}

    /** Says how a control enters what has been typed into it. */
    public static void enteredBy(JComponent control, Runnable enter) {
        control.putClientProperty(TypedEdits.class, enter);
    }

    /** Says how a control gives up a text that was refused. {@code discard} returns whether it had one. */
    static void discardedBy(JComponent control, BooleanSupplier discard) {
        control.putClientProperty(BooleanSupplier.class, discard);
    }

    /** Makes one control in a view give up a text that was refused, and returns whether any had one. */
    public static boolean discardWithin(Component parent) {
        if (parent instanceof JComponent control
                && control.getClientProperty(BooleanSupplier.class) instanceof BooleanSupplier discard) {
            return discard.getAsBoolean();
        }
        return parent instanceof Container container
                && Stream.of(container.getComponents()).anyMatch(TypedEdits::discardWithin);
    }

    public static void enterWithin(Component parent) {
        if (parent instanceof JComponent control
                && control.getClientProperty(TypedEdits.class) instanceof Runnable enter) {
            enter.run();
        } else if (parent instanceof Container container) {
            Stream.of(container.getComponents()).forEach(TypedEdits::enterWithin);
        }
    }
}
