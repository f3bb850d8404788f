package cordon.desktop.shell;

import static org.assertj.core.api.Assertions.within;

import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.Workspace;
import cordon.desktop.widgets.AsyncImagePanel;
import cordon.engine.plugin.Installation;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.Transferable;
import java.awt.event.InputEvent;
import java.awt.image.BufferedImage;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.JScrollBar;
import javax.swing.JSlider;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.TransferHandler;
import javax.swing.plaf.UIResource;
import javax.swing.text.JTextComponent;

/** Works the real window as a user does, by the names of its controls. Only the file dialogs are stood in for. */
final class Driver implements Prompts, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 90));

    final Workspace workspace;
    final MainWindow window;
    final Robot robot;
    volatile Path answer;
    volatile List<Path> answers = List.of();
    volatile Unsaved decision = Unsaved.DISCARD;
    final AtomicInteger warnings = new AtomicInteger();

    Driver(Path home, Path plugins, List<Path> data) throws AWTException {
        workspace = new Workspace(
                home,
                plugins,
                List.of(),
                Installation.examples(),
                data,
                Duration.ofSeconds(30),
                SwingUtilities::invokeLater);
        window = get(() -> {
            MainWindow.setLook(false);
            MainWindow made = new MainWindow(workspace, frame -> this, () -> {});
            made.frame.setLocation(0, 0);
            made.frame.setVisible(true);
            return made;
        });
        robot = new Robot();
    }

    static <T> T get(Supplier<T> question) {
        if (EventQueue.isDispatchThread()) {
            return question.get();
        }
        return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater)
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    static void act(Runnable action) {
        CompletableFuture.runAsync(action, SwingUtilities::invokeLater)
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    void await(String what, BooleanSupplier condition) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!get(condition::getAsBoolean)) {
            if (System.nanoTime() > end) {
                throw new AssertionError("Waited in vain for " + what + "; the window shows "
                        + get(() -> shown().map(Component::getName)
                                .filter(Objects::nonNull)
                                .toList())
                        + get(() -> window.tabs
                                .current
                                .get()
                                .map(view -> view.document.state.get().problems() + " " + view.document.notice.get()))
                        + get(workspace.notice::get));
            }
            robot.delay(10);
        }
    }

    DocumentView view() {
        return window.tabs.current.get().orElseThrow();
    }

    DocumentState state() {
        return get(() -> view().document.state.get());
    }

    void open(Path file, DocumentState.Phase phase) {
        act(() -> window.opener.open(file));
        settle(phase);
    }

    /** Waits until the scenario in front has got this far, and every picture of it is drawn. */
    void settle(DocumentState.Phase phase) {
        for (int pass = 0; pass < 2; pass++) {
            robot.delay(60);
            await(
                    phase.name(),
                    () -> window.tabs.current.get().isPresent()
                            && view().document.state.get().phase() == phase
                            && view().open.jobs().stream().noneMatch(BackgroundJob::isRunning)
                            && shown().noneMatch(control ->
                                    control instanceof AsyncImagePanel picture && !picture.isCurrent()));
        }
    }

    /** Waits until no event is left. Robot.waitForIdle can stall for ten seconds under Xvfb. */
    void idle() {
        Toolkit toolkit = Toolkit.getDefaultToolkit();
        for (int pass = 0; pass < 2; pass++) {
            toolkit.sync();
            robot.delay(20);
            await("the window to rest", () -> toolkit.getSystemEventQueue().peekEvent() == null);
        }
    }

    /** Returns the control of this name that is on the screen. It is for the event thread. */
    <T> Optional<T> look(Class<T> type, String name) {
        return shown().filter(control -> type.isInstance(control) && name.equals(control.getName()))
                .map(type::cast)
                .findFirst();
    }

    <T> T find(Class<T> type, String name) {
        await(name, () -> look(type, name).isPresent());
        return get(() -> look(type, name).orElseThrow());
    }

    void press(String name) {
        await(
                name,
                () -> look(AbstractButton.class, name)
                        .filter(Component::isEnabled)
                        .isPresent());
        act(() -> look(AbstractButton.class, name).orElseThrow().doClick(0));
    }

    void menu(String name) {
        act(() -> within(window.frame.getJMenuBar())
                .filter(control -> control instanceof JMenuItem && name.equals(control.getName()))
                .map(JMenuItem.class::cast)
                .findFirst()
                .orElseThrow()
                .doClick(0));
    }

    void choose(String list, String choice) {
        JComboBox<?> box = find(JComboBox.class, list);
        act(() -> box.setSelectedItem(choice));
    }

    String text(String name) {
        Component control = find(Component.class, name);
        return get(() -> control instanceof JLabel label ? label.getText() : ((JTextComponent) control).getText());
    }

    /** Replaces a passage in an editor, as typing over a selection does. */
    void retype(String editor, String passage, String typed) {
        JTextArea area = find(JTextArea.class, editor);
        await(passage, () -> area.getText().contains(passage));
        act(() -> {
            int start = area.getText().indexOf(passage);
            area.select(start, start + passage.length());
            area.replaceSelection(typed);
        });
    }

    /** Drags a slider with the mouse, from its middle by some pixels. */
    void drag(String name, int pixels) {
        JSlider slider = find(JSlider.class, name);
        act(() -> slider.scrollRectToVisible(new Rectangle(slider.getSize())));
        Point corner = get(slider::getLocationOnScreen);
        Dimension size = get(slider::getSize);
        robot.mouseMove(corner.x + size.width / 2, corner.y + size.height / 2);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        await("the slider to be held", slider::getValueIsAdjusting);
        for (int step = 1; step <= 10; step++) {
            robot.mouseMove(corner.x + size.width / 2 + pixels * step / 10, corner.y + size.height / 2);
            robot.delay(15);
        }
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        await("the slider to be let go", () -> !slider.getValueIsAdjusting());
    }

    /** Clicks with the mouse, at a point within a control. */
    void click(JComponent control, Point within) {
        act(() -> control.scrollRectToVisible(new Rectangle(within.x, within.y - 20, 1, 40)));
        Point corner = get(control::getLocationOnScreen);
        robot.mouseMove(corner.x + within.x, corner.y + within.y);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    /** Presses keys, each of which is a digit, a point, a comma or a line break. */
    void type(String keys) {
        keys.chars().forEach(key -> {
            robot.keyPress(key);
            robot.keyRelease(key);
        });
    }

    /** Replaces a field's text, and does not press Enter. */
    JTextField fill(String name, String typed) {
        JTextField field = find(JTextField.class, name);
        act(() -> field.setText(typed));
        return field;
    }

    void enter(String name, String typed) {
        act(fill(name, typed)::postActionEvent);
    }

    /** Hands the window a file as a drop does. */
    void drop(Path file) {
        Transferable files = new StringSelection("") {
            @Override
            public DataFlavor[] getTransferDataFlavors() {
                return new DataFlavor[] {DataFlavor.javaFileListFlavor};
            }

            @Override
            public Object getTransferData(DataFlavor flavor) {
                return List.of(file.toFile());
            }
        };
        act(() ->
                window.frame.getTransferHandler().importData(new TransferHandler.TransferSupport(window.frame, files)));
    }

    /** Returns the pixels of a control. */
    int[] pixels(String name) {
        BufferedImage image = photograph(find(JComponent.class, name), 1);
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    static BufferedImage photograph(JComponent control, double scale) {
        return get(() -> {
            BufferedImage image = new BufferedImage(
                    (int) (control.getWidth() * scale),
                    (int) (control.getHeight() * scale),
                    BufferedImage.TYPE_INT_RGB);
            Graphics2D canvas = image.createGraphics();
            canvas.scale(scale, scale);
            control.paint(canvas);
            canvas.dispose();
            return image;
        });
    }

    @Override
    public List<Path> open(String title, Path near, FileKind kind, boolean several) {
        return several ? answers : Stream.ofNullable(answer).toList();
    }

    @Override
    public Optional<Path> save(String title, Path suggestion) {
        return Optional.ofNullable(answer);
    }

    @Override
    public Unsaved unsaved(String name) {
        warnings.incrementAndGet();
        return decision;
    }

    @Override
    public boolean browse(URI page) {
        return false;
    }

    @Override
    public void close() {
        decision = Unsaved.DISCARD;
        menu("Quit");
        try {
            workspace.finish();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns the controls on show that a screen reader would find no name for, or that the keys cannot reach. */
    List<String> unnamed() {
        return get(() -> shown().filter(control -> control instanceof AbstractButton
                        || control instanceof JComboBox
                        || control instanceof JSlider
                        || control instanceof JTable
                        || control instanceof JList
                        || (control instanceof JTextComponent text && text.isEditable()))
                .filter(control -> Stream.of(
                                JComboBox.class, JScrollBar.class, JTable.class, JMenuBar.class, JPopupMenu.class)
                        .noneMatch(whole -> SwingUtilities.getAncestorOfClass(whole, control) != null))
                .filter(control -> !(control instanceof UIResource))
                .filter(control -> !control.isFocusable()
                        || Objects.requireNonNullElse(
                                        control.getAccessibleContext().getAccessibleName(), "")
                                .isBlank())
                .map(Component::toString)
                .toList());
    }

    Stream<Component> shown() {
        return Stream.concat(Stream.of(window.frame), Stream.of(window.frame.getOwnedWindows()))
                .flatMap(Driver::within)
                .filter(Component::isShowing);
    }

    private static Stream<Component> within(Component parent) {
        Component[] children = parent instanceof JMenu menu
                ? menu.getMenuComponents()
                : parent instanceof Container container ? container.getComponents() : new Component[0];
        return Stream.concat(Stream.of(parent), Stream.of(children).flatMap(Driver::within));
    }
}
