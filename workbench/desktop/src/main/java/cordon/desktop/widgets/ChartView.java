package cordon.desktop.widgets;

import com.formdev.flatlaf.util.UIScale;
import cordon.charts.ChartPanels;
import cordon.charts.Theme;
import cordon.desktop.state.ObservableValue;
import cordon.engine.scenario.Calendar;
import cordon.sdk.Range;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.KeyStroke;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;

/** Charts that can be pointed at. Those over time can also be zoomed, by a drag or by the keys + and -. */
public final class ChartView extends AsyncImagePanel {
    private static final long serialVersionUID = 1L;

    /** The day under the pointer, with its values, in words. */
    public final transient ObservableValue<String> pointed = new ObservableValue<>("");

    private transient Supplier<List<JFreeChart>> source = List::of;
    private transient @Nullable Calendar calendar;
    private transient ChartPanels panels = new ChartPanels(List.of());
    private transient List<Rectangle2D> areas = List.of();
    private transient @Nullable Range zoom;
    private transient IntConsumer clicked = day -> {};
    private transient OptionalInt marked = OptionalInt.empty();
    private int pointer = -1;
    private int pressed = -1;
    private int chart = -1;
    private String nothing = "";

    public ChartView(String name) {
        super(name);
        MouseAdapter mouse = new Pointer();
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
        setFocusable(true);
        Widgets.bind(this, KeyStroke.getKeyStroke('+'), () -> narrow(0.25, 0.75));
        Widgets.bind(this, KeyStroke.getKeyStroke('-'), () -> zoomTo(null));
        Widgets.bind(this, KeyStroke.getKeyStroke(KeyEvent.VK_LEFT, 0), () -> narrow(-0.2, 0.8));
        Widgets.bind(this, KeyStroke.getKeyStroke(KeyEvent.VK_RIGHT, 0), () -> narrow(0.2, 1.2));
    }

    /** Shows charts, which are built off the event thread. Those over time have a calendar. */
    public void show(Supplier<List<JFreeChart>> charts, @Nullable Calendar days) {
        zoom = Objects.equals(days, calendar) ? zoom : null;
        source = charts;
        calendar = days;
        Supplier<ChartPanels> built = zoomed();
        show((canvas, width, height, scale) -> {
            ChartPanels fresh = built.get();
            List<Rectangle2D> data = fresh.draw(canvas, new Rectangle2D.Double(6, 0, width - 12, height));
            return () -> {
                panels = fresh;
                areas = data;
                if (fresh.charts().isEmpty()) {
                    say(nothing);
                }
                getAccessibleContext()
                        .setAccessibleDescription(fresh.charts().stream()
                                .map(each -> each.getTitle().getText())
                                .collect(Collectors.joining("; ")));
            };
        });
    }

    /** Sets what it says when it is given no chart. */
    public void whenEmpty(String words) {
        nothing = words;
    }

    /** Returns what builds the charts as they are now shown. */
    public Supplier<ChartPanels> zoomed() {
        Supplier<List<JFreeChart>> charts = source;
        Range span = zoom;
        return () -> {
            ChartPanels fresh = new ChartPanels(charts.get());
            if (span != null) {
                fresh.zoom(span.min(), span.max());
            }
            return fresh;
        };
    }

    public List<JFreeChart> charts() {
        return panels.charts();
    }

    /** Returns where day 0 is and how wide a day is, in this view's pixels, if it shows one chart of days. */
    public Optional<DayScale> dayScale() {
        Calendar days = calendar;
        if (days == null || areas.size() != 1) {
            return Optional.empty();
        }
        float zoomed = UIScale.getUserScaleFactor();
        IntToDoubleFunction x = day ->
                zoomed * axis(0).valueToJava2D(ChartPanels.position(day, days), areas.get(0), RectangleEdge.BOTTOM);
        return Optional.of(new DayScale(
                x.applyAsDouble(0),
                x.applyAsDouble(1) - x.applyAsDouble(0),
                (int) (zoomed * areas.get(0).getMinX()),
                (int) (zoomed * areas.get(0).getMaxX())));
    }

    public void onClick(IntConsumer day) {
        clicked = day;
    }

    /** Draws a line at a day. */
    public void mark(OptionalInt day) {
        marked = day;
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        Graphics2D canvas = (Graphics2D) graphics.create();
        UIScale.scaleGraphics(canvas);
        for (int c = 0; c < areas.size() && calendar != null; c++) {
            Rectangle2D area = areas.get(c);
            if (marked.isPresent()) {
                double x = axis(c).valueToJava2D(
                                ChartPanels.position(marked.getAsInt(), calendar), area, RectangleEdge.BOTTOM);
                canvas.setColor(Widgets.theme().ink());
                canvas.fill(
                        new Rectangle2D.Double(x - 0.5, area.getY(), 1.5, area.getHeight()).createIntersection(area));
            }
            if (c == chart) {
                int from = pressed < 0 ? pointer : Math.min(pressed, pointer);
                canvas.setColor(Theme.translucent(Widgets.theme().variant(0), pressed < 0 ? 150 : 50));
                canvas.fill(new Rectangle2D.Double(
                                from, area.getY(), pressed < 0 ? 1 : Math.abs(pointer - pressed), area.getHeight())
                        .createIntersection(area));
            }
        }
        canvas.dispose();
    }

    private ValueAxis axis(int index) {
        return panels.charts().get(index).getXYPlot().getDomainAxis();
    }

    private double position(int x) {
        Rectangle2D area = areas.get(chart);
        return axis(chart)
                .java2DToValue(Math.max(area.getMinX(), Math.min(area.getMaxX(), x)), area, RectangleEdge.BOTTOM);
    }

    private void narrow(double from, double until) {
        if (calendar != null && !areas.isEmpty()) {
            double low = axis(0).getLowerBound();
            double width = axis(0).getUpperBound() - low;
            zoomTo(new Range(low + from * width, low + until * width));
        }
    }

    private void zoomTo(@Nullable Range span) {
        if (calendar != null
                && (span == null || ChartPanels.day(span.max(), calendar) > ChartPanels.day(span.min(), calendar))) {
            zoom = span;
            show(source, calendar);
        }
    }

    private final class Pointer extends MouseAdapter {
        @Override
        public void mouseMoved(MouseEvent event) {
            pointer = UIScale.unscale(event.getX());
            chart = calendar == null
                    ? -1
                    : IntStream.range(0, areas.size())
                            .filter(c -> areas.get(c).contains(pointer, UIScale.unscale(event.getY())))
                            .findFirst()
                            .orElse(-1);
            pointed.set(chart < 0 || calendar == null ? "" : panels.valuesAt(chart, position(pointer), calendar));
            repaint();
        }

        @Override
        public void mouseExited(MouseEvent event) {
            if (pressed < 0) {
                mouseMoved(event);
            }
        }

        @Override
        public void mousePressed(MouseEvent event) {
            mouseMoved(event);
            pressed = pointer;
            requestFocusInWindow();
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            pointer = UIScale.unscale(event.getX());
            repaint();
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            if (chart >= 0 && chart < areas.size() && calendar != null) {
                if (Math.abs(pointer - pressed) > 6) {
                    zoomTo(new Range(position(Math.min(pointer, pressed)), position(Math.max(pointer, pressed))));
                } else if (event.getClickCount() > 1) {
                    zoomTo(null);
                } else {
                    clicked.accept(ChartPanels.day(position(pointer), calendar));
                }
            }
            pressed = -1;
            mouseMoved(event);
        }
    }
}
