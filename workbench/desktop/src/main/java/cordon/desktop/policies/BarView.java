package cordon.desktop.policies;

import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import cordon.charts.Theme;
import cordon.desktop.edit.PolicyBar;
import cordon.desktop.edit.PolicyEdits;
import cordon.desktop.state.Notice;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ResolvedScenario;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.RoundRectangle2D;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.KeyStroke;
import javax.swing.UIManager;

/** One bar of the timeline. It follows the pointer at once, and the results follow it. */
final class BarView extends JButton {
    private static final long serialVersionUID = 1L;
    private static final int GRIP = 7;

    private final transient TimelineView timeline;
    private transient PolicyBar bar;
    private transient Optional<PolicyBar.Grip> held = Optional.empty();
    private transient Set<PolicyBar.Grip> draggable = Set.of();
    private int from;
    private int until;

    BarView(TimelineView timeline, PolicyBar bar) {
        this.timeline = timeline;
        this.bar = bar;
        show(bar);
        addActionListener(event -> {
            timeline.form.open(this.bar);
            timeline.chosen.accept(this.bar);
        });
        // The look's own listener would take the end of a drag for a click.
        Stream.of(getMouseListeners()).forEach(this::removeMouseListener);
        MouseAdapter mouse = new Pointer();
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
        Map.of(0, PolicyBar.Grip.WHOLE, InputEvent.SHIFT_DOWN_MASK, PolicyBar.Grip.END)
                .forEach((keys, grip) -> {
                    Widgets.bind(this, KeyStroke.getKeyStroke(KeyEvent.VK_LEFT, keys), () -> nudge(grip, -1));
                    Widgets.bind(this, KeyStroke.getKeyStroke(KeyEvent.VK_RIGHT, keys), () -> nudge(grip, 1));
                });
        Widgets.bind(this, KeyStroke.getKeyStroke(KeyEvent.VK_ENTER, 0), () -> doClick(0));
        Widgets.bind(this, KeyStroke.getKeyStroke(KeyEvent.VK_DELETE, 0), this::delete);
    }

    /** It draws itself, in whichever theme is in use. */
    @Override
    public void updateUI() {
        if (getUI() == null) {
            setUI(new javax.swing.plaf.basic.BasicButtonUI());
            setBorder(BorderFactory.createEmptyBorder());
            setOpaque(false);
        }
    }

    void show(PolicyBar fresh) {
        Set<PolicyBar.Grip> grips =
                Stream.of(PolicyBar.Grip.values()).filter(fresh::canDrag).collect(Collectors.toSet());
        if (!grips.equals(draggable) || !fresh.title().equals(bar.title()) || fresh.variant() != bar.variant()) {
            repaint();
        }
        bar = fresh;
        draggable = grips;
        place(fresh.from(), fresh.until());
        Widgets.named(this, "Policy " + fresh.title());
    }

    int from() {
        return from;
    }

    int until() {
        return until;
    }

    boolean isHeld() {
        return held.isPresent();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D canvas = (Graphics2D) graphics.create();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        Color colour = Widgets.theme().variant(bar.variant());
        Shape shape =
                new RoundRectangle2D.Double(1, 1, getWidth() - 2, getHeight() - 2, UIScale.scale(6), UIScale.scale(6));
        boolean fixed = !draggable.contains(PolicyBar.Grip.WHOLE);
        canvas.setColor(Theme.translucent(colour, fixed ? 30 : 65));
        canvas.fill(shape);
        canvas.setColor(colour);
        canvas.setStroke(new BasicStroke(
                UIScale.scale(hasFocus() ? 2f : 1f),
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                fixed && !hasFocus() ? new float[] {3, 2} : null,
                0));
        canvas.draw(shape);
        int grip = UIScale.scale(GRIP);
        Map.of(PolicyBar.Grip.START, grip / 2, PolicyBar.Grip.END, getWidth() - grip / 2 - UIScale.scale(2))
                .forEach((end, x) -> {
                    if (getWidth() > 3 * grip && draggable.contains(end)) {
                        canvas.fillRect(x, getHeight() / 3, UIScale.scale(2), getHeight() - 2 * (getHeight() / 3));
                    }
                });
        Font font = UIManager.getFont("small.font");
        canvas.setFont(font);
        canvas.setColor(Widgets.theme().ink());
        FontMetrics metrics = getFontMetrics(font);
        int room = getWidth() - 3 * grip;
        String text = isHeld() ? days() : bar.title();
        String fitting = IntStream.iterate(text.length(), length -> length > 2, length -> length - 1)
                .mapToObj(length -> length == text.length() ? text : text.substring(0, length) + "\u2026")
                .filter(shorter -> metrics.stringWidth(shorter) <= room)
                .findFirst()
                .orElse("");
        FlatUIUtils.drawString(
                this, canvas, fitting, 3 * grip / 2, (getHeight() + metrics.getAscent() - metrics.getDescent()) / 2);
        canvas.dispose();
    }

    private String days() {
        Calendar calendar = bar.scenario().calendar();
        return (calendar.start() == null ? "day " : "")
                + ResolvedScenario.key(from, calendar)
                + (until > calendar.lastDay() ? " on" : ", " + Wording.count(until - from, "day"));
    }

    private void place(int first, int end) {
        if (first != from || end != until) {
            repaint();
        }
        from = first;
        until = end;
        String words = bar.title() + ", from " + days()
                + (draggable.contains(PolicyBar.Grip.WHOLE) ? "" : ". A script computes this");
        setToolTipText(Widgets.unmarked(words));
        getAccessibleContext().setAccessibleDescription(words);
    }

    private void release() {
        timeline.open.document.release();
        bar.sharing().ifPresent(timeline.open.document::say);
    }

    private void delete() {
        timeline.open
                .edits
                .perform(draft -> new PolicyEdits(draft, bar).remove())
                .map(Notice::reason)
                .or(bar::sharing)
                .ifPresent(timeline.open.document::say);
    }

    private void nudge(PolicyBar.Grip grip, int days) {
        if (draggable.contains(grip)) {
            move(grip, from, until, days);
            release();
        }
    }

    /** Moves a part of the bar by some days from where it was. It stays within the run, and lasts a day at least. */
    private void move(PolicyBar.Grip grip, int oldFrom, int oldUntil, int days) {
        int end = bar.scenario().calendar().lastDay() + 1;
        int first = grip == PolicyBar.Grip.END
                ? oldFrom
                : Math.max(
                        Math.min(0, oldFrom),
                        Math.min((grip == PolicyBar.Grip.START ? Math.min(oldUntil, end) : end) - 1, oldFrom + days));
        int last = switch (grip) {
            case START -> oldUntil;
            case WHOLE -> oldUntil == Integer.MAX_VALUE ? oldUntil : oldUntil + first - oldFrom;
            case END -> Math.max(first + 1, Math.min(end, Math.min(oldUntil, end) + days));
        };
        if (first != from || last != until) {
            place(first, last);
            timeline.lanes.doLayout();
            timeline.open.edits.drag(getName(), draft -> new PolicyEdits(draft, bar).move(grip, first, last));
        }
    }

    private final class Pointer extends MouseAdapter {
        private int pressedAt;
        private int oldFrom;
        private int oldUntil;
        private boolean moved;

        @Override
        public void mouseMoved(MouseEvent event) {
            setCursor(Cursor.getPredefinedCursor(grip(event)
                    .map(grip -> grip == PolicyBar.Grip.WHOLE ? Cursor.MOVE_CURSOR : Cursor.E_RESIZE_CURSOR)
                    .orElse(Cursor.HAND_CURSOR)));
        }

        @Override
        public void mousePressed(MouseEvent event) {
            requestFocusInWindow();
            held = grip(event);
            pressedAt = event.getXOnScreen();
            oldFrom = from;
            oldUntil = until;
            moved = false;
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            int pixels = event.getXOnScreen() - pressedAt;
            moved |= Math.abs(pixels) > UIScale.scale(3);
            held.filter(grip -> moved)
                    .ifPresent(grip -> move(grip, oldFrom, oldUntil, (int)
                            Math.round(pixels / timeline.scale().perDay())));
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            held = Optional.empty();
            repaint();
            if (moved) {
                release();
            } else {
                doClick(0);
            }
        }

        private Optional<PolicyBar.Grip> grip(MouseEvent event) {
            int reach = Math.min(UIScale.scale(GRIP), getWidth() / 4);
            return Optional.of(
                            event.getX() < reach
                                    ? PolicyBar.Grip.START
                                    : event.getX() >= getWidth() - reach ? PolicyBar.Grip.END : PolicyBar.Grip.WHOLE)
                    .filter(draggable::contains);
        }
    }
}
