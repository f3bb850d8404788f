package cordon.desktop.widgets;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import cordon.charts.Theme;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import javax.accessibility.AccessibleContext;
import javax.accessibility.AccessibleRole;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** Shows a picture that is drawn on another thread, at the screen's own resolution. Only the latest is drawn. */
public class AsyncImagePanel extends JComponent {
    private static final long serialVersionUID = 1L;
    private static final Executor PAINTERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "painter");
        thread.setDaemon(true);
        return thread;
    });

    /** Draws, off the event thread. */
    public interface Painter {
        /** Returns what to do on the event thread once the picture is shown. */
        Runnable paint(Graphics2D canvas, int width, int height, double scale);
    }

    private transient @Nullable Painter painter;
    private transient @Nullable BufferedImage image;
    // The picture before the one that is shown. Drawing over it spares the collector megabytes at each move of a drag.
    private transient @Nullable BufferedImage spare;
    private transient List<Object> drawn = List.of();
    private String message = "";
    private boolean busy;
    private boolean faded;

    public AsyncImagePanel(String name) {
        setName(name);
        setOpaque(true);
    }

    @Override
    public AccessibleContext getAccessibleContext() {
        if (accessibleContext == null) {
            accessibleContext = new AccessibleJComponent() {
                private static final long serialVersionUID = 1L;

                @Override
                public AccessibleRole getAccessibleRole() {
                    return AccessibleRole.CANVAS;
                }
            };
            accessibleContext.setAccessibleName(getName());
        }
        return accessibleContext;
    }

    public final void show(Painter next) {
        painter = next;
        message = "";
        draw();
    }

    /** Shows words in place of a picture. */
    public final void say(String text) {
        painter = null;
        image = null;
        message = text;
        repaint();
    }

    /** Marks the picture as out of date. */
    public final void fade(boolean stale) {
        if (faded != stale) {
            faded = stale;
            repaint();
        }
    }

    /** Returns whether the latest picture is the one on the screen. */
    public final boolean isCurrent() {
        return !busy && (painter == null || drawn.equals(wanted()));
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Color paper = Widgets.theme().paper();
        graphics.setColor(paper);
        graphics.fillRect(0, 0, getWidth(), getHeight());
        draw();
        if (image != null) {
            graphics.drawImage(
                    image,
                    0,
                    0,
                    (int) Math.round(image.getWidth() / scale()),
                    (int) Math.round(image.getHeight() / scale()),
                    null);
        }
        if (faded) {
            graphics.setColor(Theme.translucent(paper, 130));
            graphics.fillRect(0, 0, getWidth(), getHeight());
        }
        graphics.setColor(Widgets.theme().faint());
        graphics.setFont(UIManager.getFont("Label.font"));
        List<String> lines = message.lines().toList();
        for (int l = 0; l < lines.size(); l++) {
            FlatUIUtils.drawString(
                    this,
                    graphics,
                    lines.get(l),
                    Math.max(8, (getWidth() - graphics.getFontMetrics().stringWidth(lines.get(l))) / 2),
                    getHeight() / 2
                            + (2 * l - lines.size())
                                    * (graphics.getFontMetrics().getHeight() + 4)
                                    / 2);
        }
    }

    private double scale() {
        return getGraphicsConfiguration() == null
                ? 1
                : getGraphicsConfiguration().getDefaultTransform().getScaleX();
    }

    private List<Object> wanted() {
        return List.of(requireNonNull(painter), getSize(), scale());
    }

    private void draw() {
        Painter current = painter;
        if (busy || current == null || getWidth() < 20 || getHeight() < 20 || drawn.equals(wanted())) {
            return;
        }
        busy = true;
        drawn = wanted();
        Dimension size = getSize();
        double scale = scale();
        // FlatLaf scales by itself where Java does not, as for a larger font.
        double zoom = UIScale.getUserScaleFactor();
        Color paper = Widgets.theme().paper();
        BufferedImage earlier = spare;
        spare = null;
        PAINTERS.execute(() -> {
            int width = (int) (size.width * scale);
            int height = (int) (size.height * scale);
            BufferedImage fresh = earlier != null && earlier.getWidth() == width && earlier.getHeight() == height
                    ? earlier
                    : new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            Graphics2D canvas = fresh.createGraphics();
            Runnable then;
            try {
                canvas.setColor(paper);
                canvas.fillRect(0, 0, fresh.getWidth(), fresh.getHeight());
                canvas.scale(scale * zoom, scale * zoom);
                then = current.paint(canvas, (int) (size.width / zoom), (int) (size.height / zoom), scale * zoom);
            } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
                then = () -> say("This could not be drawn: " + e);
            } finally {
                canvas.dispose();
            }
            finish(fresh, then);
        });
    }

    private void finish(BufferedImage fresh, Runnable then) {
        SwingUtilities.invokeLater(() -> {
            busy = false;
            if (painter != null) {
                spare = image;
                image = fresh;
                then.run();
                paintImmediately(0, 0, getWidth(), getHeight());
                firePropertyChange("picture", null, fresh);
            }
            draw();
        });
    }
}
