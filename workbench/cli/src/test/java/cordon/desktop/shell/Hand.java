package cordon.desktop.shell;

import static cordon.desktop.state.DocumentState.Phase.DONE;

import com.formdev.flatlaf.util.UIScale;
import cordon.charts.FlowDiagram;
import java.awt.AWTEvent;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.event.AWTEventListener;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JTabbedPane;
import javax.swing.JTable;

/** Works the window by the real pointer and keys alone, and counts the clicks. A drag counts as one. */
final class Hand {
    private final Driver user;
    int clicks;

    Hand(Driver user) {
        this.user = user;
    }

    /** Returns where, on the screen, a share of a control's width is. */
    Point at(String name, double across) {
        JComponent control = user.find(JComponent.class, name);
        user.await(name + " to be enabled", control::isEnabled);
        Driver.act(() -> control.scrollRectToVisible(new Rectangle(control.getSize())));
        user.idle();
        return Driver.get(() -> onScreen(control, (control.getWidth() - 1) * across, control.getHeight() / 2.0));
    }

    void click(String... names) {
        Stream.of(names).forEach(name -> click(at(name, 0.5)));
    }

    void click(Point point) {
        user.robot.mouseMove(point.x, point.y);
        user.robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        letGo(() -> user.robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK), 1);
        clicks++;
    }

    void tab(String title) {
        JTabbedPane tabs = user.find(
                JTabbedPane.class, List.of("Setup", "YAML", "Scripts").contains(title) ? "Inputs" : "Results");
        user.await("the tab " + title, () -> tabs.indexOfTab(title) >= 0);
        click(Driver.get(() -> {
            Rectangle bounds = tabs.getBoundsAt(tabs.indexOfTab(title));
            return onScreen(tabs, bounds.getCenterX(), bounds.getCenterY());
        }));
    }

    void cell(String name, int row, int column) {
        JTable table = user.find(JTable.class, name);
        click(Driver.get(() -> {
            Rectangle bounds = table.getCellRect(row, column, false);
            return onScreen(table, bounds.getCenterX(), bounds.getCenterY());
        }));
    }

    void choose(String list, String choice) {
        user.choose(list, choice);
        clicks += 2;
    }

    void drag(Point from, Point to) {
        user.robot.mouseMove(from.x, from.y);
        user.robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        for (int step = 1; step <= 8; step++) {
            user.robot.mouseMove(from.x + (to.x - from.x) * step / 8, from.y + (to.y - from.y) * step / 8);
            user.robot.delay(20);
        }
        letGo(() -> user.robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK), 1);
        clicks++;
    }

    /** Returns the middle of a compartment's box in the diagram. */
    Point box(int compartment) {
        user.settle(DONE);
        JComponent diagram = user.find(JComponent.class, "Flow diagram");
        return Driver.get(() -> {
            Rectangle2D box = ((FlowDiagram.Places) diagram.getClientProperty(FlowDiagram.Places.class))
                    .boxes()
                    .get(compartment)
                    .getBounds2D();
            return onScreen(
                    diagram,
                    box.getCenterX() * UIScale.getUserScaleFactor(),
                    box.getCenterY() * UIScale.getUserScaleFactor());
        });
    }

    /** Types over what a field holds, and presses Enter. It is clicked first, unless it has the keys. */
    void enter(String field, String text) {
        JComponent control = user.find(JComponent.class, field);
        user.idle();
        if (!Driver.get(control::isFocusOwner)) {
            click(field);
        }
        user.await("the keys to reach " + field, control::isFocusOwner);
        press(KeyEvent.VK_CONTROL, KeyEvent.VK_A);
        type(text);
        press(KeyEvent.VK_ENTER);
    }

    void type(String text) {
        text.chars().forEach(character -> {
            int key = KeyEvent.getExtendedKeyCodeForChar(character);
            press(Character.isUpperCase(character) ? new int[] {KeyEvent.VK_SHIFT, key} : new int[] {key});
        });
    }

    /** Presses keys together. */
    void press(int... keys) {
        IntStream.of(keys).forEach(user.robot::keyPress);
        letGo(
                () -> IntStream.range(0, keys.length).forEach(k -> user.robot.keyRelease(keys[keys.length - 1 - k])),
                keys.length);
    }

    /** Waits until the window has had these releases. One that no control is left to take is given two seconds. */
    private void letGo(Runnable release, int count) {
        AtomicInteger left = new AtomicInteger(count);
        AWTEventListener listener = event -> {
            if (event.getID() == MouseEvent.MOUSE_RELEASED || event.getID() == KeyEvent.KEY_RELEASED) {
                left.decrementAndGet();
            }
        };
        Toolkit toolkit = Toolkit.getDefaultToolkit();
        toolkit.addAWTEventListener(listener, AWTEvent.MOUSE_EVENT_MASK | AWTEvent.KEY_EVENT_MASK);
        release.run();
        long end = System.nanoTime() + Duration.ofSeconds(2).toNanos();
        user.await("the release", () -> left.get() <= 0 || System.nanoTime() > end);
        toolkit.removeAWTEventListener(listener);
        user.idle();
    }

    private static Point onScreen(JComponent control, double x, double y) {
        Point corner = control.getLocationOnScreen();
        return new Point(corner.x + (int) x, corner.y + (int) y);
    }
}
